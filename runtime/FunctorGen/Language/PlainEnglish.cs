namespace FunctorGen.Language;

/// <summary>Says what a functor means to a reader who knows no category theory.</summary>
internal static class PlainEnglish
{
    /// <summary>One line for each node, with its depth in the outline.</summary>
    public static IEnumerable<(int Depth, Functor Node, string Meaning)> Outline(Functor functor, int depth = 0) =>
        functor.Children.SelectMany(child => Outline(child, depth + 1)).Prepend((depth, functor, Meaning(functor)));

    private static string Meaning(Functor node) => node.Kind switch
    {
        FunctorKind.State => "a successor state",
        FunctorKind.Number => node.Numbers == NumberSet.Naturals ? "a label, which must be equal" : $"{Number(node.Numbers)}, which must be equal",
        FunctorKind.Finite when node.Size == 1 => "nothing more",
        FunctorKind.Finite => node.Names is null ? $"one of {node.Size} values" : $"one of {string.Join(", ", node.Names)}",
        FunctorKind.Product => "all of these parts:",
        FunctorKind.Sum => "one of these cases:",
        FunctorKind.Exponent => node.Names is null ? $"for each of {node.Size} letters:" : $"for each of the letters {string.Join(", ", node.Names)}:",
        FunctorKind.List => "a sequence, in which order matters, of:",
        FunctorKind.Set => "a set, in which order and repetition do not matter, of:",
        FunctorKind.Bag => "a bag, in which repetition matters but order does not, of:",
        FunctorKind.Distribution => "a probability distribution, in which the probabilities of alike outcomes add up, over:",
        FunctorKind.Custom => $"a value of the functor {node.Extension!.Name}, over:",
        FunctorKind.Group => "groups of:",
        _ when node.Extension is { } monoid => $"entries whose weights add up in the monoid {monoid.Name} where they are alike, of:",
        _ => $"entries that each weigh {Number(node.Numbers)}, where alike entries count by their {node.Monoid!.Total}, of:",
    };

    public static string Number(NumberSet numbers) => numbers switch
    {
        NumberSet.Naturals => "a natural number",
        NumberSet.Integers => "an integer",
        NumberSet.Rationals => "a rational number",
        NumberSet.Reals => "a real number",
        NumberSet.Complex => "a complex number",
        NumberSet.Booleans => "0 or 1",
        _ => "a 64-bit word",
    };
}
