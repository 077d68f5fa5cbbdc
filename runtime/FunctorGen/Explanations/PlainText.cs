using FunctorGen.Language;

namespace FunctorGen.Explanations;

/// <summary>Writes a formula in words, or in Hennessy-Milner logic as mCRL2 does.</summary>
/// <param name="root">A formula about a state.</param>
/// <param name="asHennessyMilner">Whether the functor is <c>P(N x X)</c> or <c>P X</c>.</param>
internal sealed class PlainText(Formula root, bool asHennessyMilner) : FormulaText(root)
{
    /// <summary>The subject of an item that goes on with a path that is already written.</summary>
    private const string Path = "";

    protected override string Heading(string name) => name;

    protected override Item Definition(Formula formula) => new(formula, IsDefinition: true);

    protected override IReadOnlyList<object> Spell(Item item)
    {
        var hasSubject = item.Subject is not null;
        if (!item.IsDefinition && IsShared(item.Formula))
        {
            return [(hasSubject ? " satisfies " : "") + NameOf(item.Formula)];
        }

        return asHennessyMilner ? HennessyMilner(item.Formula) : InWords(item.Formula, hasSubject);
    }

    private static object[] Conjunction(List<Formula> conjuncts) => conjuncts.Count switch
    {
        0 => ["true"],
        1 => [new Item(conjuncts[0])],
        _ => ["(", .. Joined(conjuncts, " && "), ")"],
    };

    /// <summary>Some words that open a bracket, and a condition in it. One that always holds goes unsaid.</summary>
    private static object[] Such(string words, Formula condition) =>
        condition.Kind == FormulaKind.True ? [] : [words, new Item(condition), ")"];

    /// <summary>Says what one of the numbers in the value of a user's functor stands for.</summary>
    private static object[] Legend(Formula operand, int number)
    {
        var lead = number == 0 ? " where" : ",";
        return [$"{lead} {number} stands for (", new Item(operand), ")"];
    }

    private static object[] HennessyMilner(Formula formula)
    {
        switch (formula.Kind)
        {
            case FormulaKind.Not:
                return ["!", new Item(formula.Operands[0])];
            case FormulaKind.Exists:
                var conjuncts = formula.Operands[0] is { Kind: FormulaKind.And or FormulaKind.True } all ? all.Operands : formula.Operands;
                var action = conjuncts.FirstOrDefault(conjunct => conjunct is { Kind: FormulaKind.Part, Index: 0 });
                var after = conjuncts.Where(conjunct => conjunct != action).ToList();
                return [$"<{action?.Operands[0].Value ?? "true"}>", .. Conjunction(after)];
            default:
                return [new Item(formula.Operands[0])];
        }
    }

    /// <summary>A formula reads as a path of members and then what is said of it. With no path, the subject is "it".</summary>
    private static object[] InWords(Formula formula, bool hasSubject)
    {
        var subject = hasSubject ? "" : "it";
        var first = formula.Operands.Count > 0 ? formula.Operands[0] : formula;
        var instead = formula.OtherValue is { } other ? $" (not {other})" : "";
        var dot = hasSubject ? "." : "";
        var measure = formula.Node?.Kind == FunctorKind.Bag ? "count" : "total";
        return formula.Kind switch
        {
            FormulaKind.True => [$"{subject} is anything"],
            FormulaKind.And => Joined(formula.Operands, " and "),
            FormulaKind.Not => [$"{subject} has no element", .. Such(" with (", first.Operands[0])],
            FormulaKind.Step when formula.Name is null => ["", new Item(first, hasSubject ? Path : null)],
            FormulaKind.Step => [dot + formula.Name, new Item(first, Path)],
            FormulaKind.Part when formula.Node!.Kind == FunctorKind.Product =>
                [dot + (formula.Name ?? $"#{formula.Index + 1}"), new Item(first, Path)],
            FormulaKind.Part => [$"[{formula.Name}]", new Item(first, Path)],
            FormulaKind.Case => [$"{subject} is {formula.Name ?? $"case {formula.Index + 1}"}", .. Such(" with (", first)],
            FormulaKind.Constant => [$"{subject} = {formula.Value}{instead}"],
            FormulaKind.Length => [$"{subject} has length {formula.Index}"],
            FormulaKind.Exists => [$"{subject} has an element", .. Such(" with (", first)],
            FormulaKind.Total =>
                [$"{subject} has the {measure} {formula.Value}{instead}", .. Such(" on the elements with (", first)],
            _ => [$"{subject} is {formula.Value}", .. formula.Operands.SelectMany(Legend)],
        };
    }
}
