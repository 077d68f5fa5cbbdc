using FunctorGen.Language;

namespace FunctorGen.Generator.Analysis;

/// <summary>Says in words, for a diagnostic, which C# types fit a node of the functor.</summary>
internal static class ExpectedTypes
{
    public const string Weighted = "a dictionary to weights, or a sequence of pairs or of records whose last member is the weight";

    private const string Labels = "a type with value equality: an integer, string, an enum, Guid, or a record of those";

    public static string For(Functor node, AnalysisScope scope) => node.Kind switch
    {
        FunctorKind.State => Successors(scope),
        FunctorKind.Number when node.Numbers == NumberSet.Naturals => Labels,
        FunctorKind.Number => Numbers(node.Numbers),
        FunctorKind.Finite => Finite(node),
        FunctorKind.Product => $"a tuple or a record with {node.Children.Length} members",
        FunctorKind.Sum => Sum(node),
        FunctorKind.Exponent => $"an array or list of {node.Size} items, a dictionary keyed by the letters, "
            + $"or a tuple or record with {node.Size} members",
        _ when node.HasLabels => Weighted,
        _ => "an array, a list, a set or another IEnumerable<T>",
    };

    public static string Finite(Functor node)
    {
        var numbers = node.Size == 2 ? "bool, an integer" : "an integer";
        var others = node.Names is null ? $"or an enum of {node.Size} values" : "a string, or an enum with those names";
        return $"{numbers}, {others}";
    }

    public static string Numbers(NumberSet numbers) => numbers switch
    {
        NumberSet.Naturals or NumberSet.Integers => "an integer type such as int, long or BigInteger",
        NumberSet.Booleans => "bool, or an integer type",
        NumberSet.Words => "ulong, another integer type of up to 64 bits, or an enum",
        NumberSet.Complex => "Complex, double, float, decimal, Fraction or an integer type",
        _ => "double, float, decimal, Fraction or an integer type",
    };

    private static string Successors(AnalysisScope scope)
    {
        var byName = scope.Key is { } key
            ? $"the key's type, {key.Type.ShortName()}"
            : "an int index, or the type of a member marked [StateKey]";
        return scope.State.IsReferenceType ? $"{scope.State.ShortName()} itself, or {byName}" : byName;
    }

    private static string Sum(Functor node)
    {
        var hierarchy = $"an abstract record with {node.Children.Length} derived records";
        var isOptional = node.Children.Length == 2 && node.Children.Any(summand => summand.IsUnit);
        return isOptional ? $"{hierarchy}, or a nullable" : hierarchy;
    }
}
