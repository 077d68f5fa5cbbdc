namespace FunctorGen.Language;

/// <summary>
/// Two values that show a functor not to be zippable: they pair a1, a2 with b1, b2 in different ways,
/// and look the same to whoever sees only the a's apart, or only the b's. They are written in CoPaR's syntax.
/// </summary>
internal sealed record Witness(string Left, string Right)
{
    /// <summary>The state in every place that does not matter.</summary>
    public const string Filler = "s";

    private const int MostLetters = 12;

    /// <summary>The witness as values of <paramref name="functor"/>, which is <paramref name="guilty"/> or contains it.</summary>
    public static Witness For(Functor functor, Functor guilty)
    {
        return new(Value("b1", "b2"), Value("b2", "b1"));

        string Value(string first, string second)
        {
            string[] elements = [Holding(guilty.Element, ["a1", first]), Holding(guilty.Element, ["a2", second])];
            return Embed(functor, guilty, Collection(guilty, elements));
        }
    }

    private static string Embed(Functor node, Functor guilty, string value)
    {
        if (node == guilty)
        {
            return value;
        }

        var index = Array.FindIndex(node.Children, child => child.Nodes().Contains(guilty));
        var inner = Embed(node.Children[index], guilty, value);
        return node.Kind switch
        {
            FunctorKind.Product => Tuple(node.Children.Select((child, i) => i == index ? inner : Holding(child, []))),
            FunctorKind.Sum => $"inj {index + 1} {inner}",
            FunctorKind.Exponent => Letters(node, letter => letter == 0 ? inner : Holding(node.Element, [])),
            _ => Collection(node, [inner]),
        };
    }

    /// <summary>A small value that holds the given states, of which there are no more than it can hold.</summary>
    private static string Holding(Functor node, string[] states)
    {
        switch (node.Kind)
        {
            case FunctorKind.State:
                return states.FirstOrDefault() ?? Filler;
            case FunctorKind.Number or FunctorKind.Finite:
                return node.NameOf(0);
            case FunctorKind.Sum:
                var index = Array.FindIndex(node.Children, child => child.MostStates >= states.Length);
                return $"inj {index + 1} {Holding(node.Children[index], states)}";
            case FunctorKind.Product:
                return Tuple(Factors(node, states));
            case FunctorKind.Exponent:
                return Letters(node, letter => Holding(node.Element, [.. states.Skip(letter * node.Element.MostStates).Take(node.Element.MostStates)]));
            default:
                return Collection(node, Elements(node, states));
        }
    }

    /// <summary>Each factor takes as many of the states as it can hold.</summary>
    private static IEnumerable<string> Factors(Functor product, string[] states)
    {
        var taken = 0;
        foreach (var factor in product.Children)
        {
            yield return Holding(factor, [.. states.Skip(taken).Take(factor.MostStates)]);
            taken += factor.MostStates;
        }
    }

    private static string[] Elements(Functor collection, string[] states)
    {
        if (states.Length > collection.Element.MostStates)
        {
            return [.. states.Select(state => Holding(collection.Element, [state]))];
        }

        var needsElement = states.Length > 0 || collection.Kind == FunctorKind.Distribution;
        return needsElement ? [Holding(collection.Element, states)] : [];
    }

    private static string Tuple(IEnumerable<string> parts) => $"({string.Join(", ", parts)})";

    private static string Letters(Functor node, Func<int, string> valueOf)
    {
        // Nested exponents multiply, so a large value shows only the letters that may hold the witness.
        var exponents = node.Nodes().Where(inner => inner.Kind == FunctorKind.Exponent);
        var isLarge = exponents.Aggregate(1.0, (size, inner) => size * inner.Size) > MostLetters * MostLetters;
        var firstHoldsAll = isLarge && node.Element.MostStates != 1;
        var mostShown = isLarge ? 2 : MostLetters;
        var shown = Math.Min(node.Size, firstHoldsAll ? 1 : mostShown);
        var values = Enumerable.Range(0, shown).Select(letter => $"{node.NameOf(letter)}: {valueOf(letter)}");
        var rest = shown < node.Size ? ", …" : "";
        return $"{{{string.Join(", ", values)}{rest}}}";
    }

    private static string Collection(Functor node, string[] elements)
    {
        var weight = !node.HasLabels ? "" : node.Kind == FunctorKind.Distribution && elements.Length == 2 ? ": 0.5" : ": 1";
        var text = string.Join(", ", elements.Select(element => element + weight));
        return node.Kind == FunctorKind.List ? $"[{text}]" : $"{{{text}}}";
    }
}
