using System.Globalization;

namespace FunctorGen.Language;

/// <summary>Writes a functor in the form that the parser reads.</summary>
internal static class FunctorPrinter
{
    private enum Binding
    {
        Sum,
        Product,
        Power,
        Prefix,
        Atom,
    }

    /// <summary>With <paramref name="bracketAll"/>, no reader needs to know the binding rules.</summary>
    public static string Print(Functor functor, bool bracketAll = false, Func<Functor, string?>? substitute = null)
    {
        return Node(functor);

        string Node(Functor node) => node.Kind switch
        {
            FunctorKind.State => node.Sort is { } sort ? FunctorParser.Written(sort) : "X",
            FunctorKind.Number => "NZQRC".Substring((int)node.Numbers, 1),
            FunctorKind.Finite => Letters(node),
            FunctorKind.Sum => string.Join(" + ", node.Children.Select(child => Operand(child, Binding.Product))),
            FunctorKind.Product => string.Join(" x ", node.Children.Select(child => Operand(child, Binding.Power))),
            FunctorKind.Exponent => $"{Operand(node.Element, Binding.Atom)}^{Letters(node)}",
            FunctorKind.Weighted => $"{node.Extension?.Name ?? node.Monoid!.Name}^({substitute?.Invoke(node.Element) ?? Node(node.Element)})",
            FunctorKind.Group => Operand(node.Element, Binding.Prefix),
            _ => Applied(PrefixOf(node), Operand(node.Element, Binding.Prefix)),
        };

        string Operand(Functor node, Binding least) =>
            substitute?.Invoke(node) ?? (BindingOf(node) < (bracketAll ? Binding.Atom : least) ? $"({Node(node)})" : Node(node));
    }

    public static string Letters(Functor node) =>
        node.Names is { } names ? $"{{{string.Join(",", names)}}}" : node.Size.ToString(CultureInfo.InvariantCulture);

    private static string Applied(string prefix, string operand) => operand[0] == '(' ? prefix + operand : $"{prefix} {operand}";

    private static string PrefixOf(Functor node) => node.Kind switch
    {
        FunctorKind.Set => "P",
        FunctorKind.Bag => "B",
        FunctorKind.Distribution => "D",
        _ => node.Extension?.Name ?? "List",
    };

    private static Binding BindingOf(Functor node) => node.Kind switch
    {
        FunctorKind.Sum => Binding.Sum,
        FunctorKind.Product => Binding.Product,
        FunctorKind.Exponent or FunctorKind.Weighted => Binding.Power,
        FunctorKind.State or FunctorKind.Number or FunctorKind.Finite or FunctorKind.Group => Binding.Atom,
        _ => Binding.Prefix,
    };
}
