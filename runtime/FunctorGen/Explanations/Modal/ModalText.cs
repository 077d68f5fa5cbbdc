namespace FunctorGen.Explanations;

/// <summary>Writes a formula that sees through silent steps. Where mCRL2's logic has a form for it, that is taken.</summary>
/// <param name="root">A formula about a state.</param>
/// <param name="outputText">Writes what a formula says of a state's outputs.</param>
internal sealed class ModalText(Formula root, Func<Formula, IEnumerable<string>> outputText) : FormulaText(root)
{
    private const int LongestPeriod = 12;
    private const int FewestRepeats = 8;

    /// <summary>A larger condition of an until gets a name, or a formula would start with all their brackets.</summary>
    private const int LargestWay = 8;

    protected override string Heading(string name) => name;

    protected override Item Definition(Formula formula) => new(formula, IsDefinition: true);

    protected override IReadOnlyList<object> Spell(Item item)
    {
        var formula = item.Formula;
        if (!item.IsDefinition && IsShared(formula))
        {
            return [NameOf(formula)];
        }

        List<string> prefixes = [];
        for (; (prefixes.Count == 0 || !IsShared(formula)) && PrefixOf(formula) is { } prefix; formula = formula.Operands[^1])
        {
            prefixes.Add(prefix);
        }

        if (prefixes.Count > 0)
        {
            return [.. Folded(prefixes), new Item(formula)];
        }

        var (operands, label) = (formula.Operands, formula.Value);
        return formula.Kind switch
        {
            FormulaKind.True => ["true"],
            FormulaKind.And => ["(", .. Joined(operands, " && "), ")"],
            FormulaKind.Until => ["(", Way(operands[0]), label is null ? " until " : $" until <{label}>", new Item(operands[1]), ")"],
            FormulaKind.Diverges when operands[0].Kind == FormulaKind.True => ["diverges"],
            FormulaKind.Diverges => ["(diverges within ", new Item(operands[0]), ")"],
            _ => ["(", .. outputText(formula), ")"],
        };
    }

    /// <summary>The text of a formula that only puts something before its last operand, or null.</summary>
    private static string? PrefixOf(Formula formula) => formula.Kind switch
    {
        FormulaKind.Not => "!",
        FormulaKind.WeakStep => formula.Value is null ? "<tau*>" : $"<tau*.{formula.Value}.tau*>",
        FormulaKind.Until when formula.Operands[0].Kind == FormulaKind.True => formula.Value is null ? "<tau*>" : $"<tau*.{formula.Value}>",
        _ => null,
    };

    /// <summary>Writes a long run of one pattern as a power.</summary>
    private static IEnumerable<string> Folded(List<string> prefixes)
    {
        for (var at = 0; at < prefixes.Count;)
        {
            var period = Enumerable.Range(1, LongestPeriod).FirstOrDefault(length => Repeats(prefixes, at, length) >= FewestRepeats);
            if (period == 0)
            {
                yield return prefixes[at++];
                continue;
            }

            var (pattern, repeats) = (string.Concat(prefixes.GetRange(at, period)), Repeats(prefixes, at, period));
            yield return period == 1 ? $"{pattern}^{repeats} " : $"({pattern})^{repeats} ";
            at += period * repeats;
        }
    }

    private static int Repeats(List<string> prefixes, int start, int period)
    {
        var end = start + period;
        while (end < prefixes.Count && prefixes[end] == prefixes[end - period])
        {
            end++;
        }

        return (end - start) / period;
    }

    private object Way(Formula way) => way.Size > LargestWay ? NameOf(way) : new Item(way);
}
