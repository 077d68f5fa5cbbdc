using FunctorGen.Language;

namespace FunctorGen.Explanations;

/// <summary>Writes a formula piece by piece, with a stack of its own. In a large one, each step that is used twice gets a name.</summary>
/// <param name="root">A formula about a state.</param>
/// <param name="asHennessyMilner">Whether the functor is <c>P(N x X)</c> or <c>P X</c>.</param>
internal sealed class FormulaText(Formula root, bool asHennessyMilner)
{
    private const int LargestWrittenOut = 300;
    private const int SmallestNamed = 12;

    private readonly HashSet<Formula> _shared = root.Size > LargestWrittenOut ? SharedSteps(root) : [];
    private readonly Dictionary<Formula, string> _names = [];
    private readonly Queue<Formula> _toDefine = new([root]);

    public IEnumerable<string> Pieces()
    {
        var pending = new Stack<object>();
        while (_toDefine.TryDequeue(out var defined))
        {
            yield return defined == root ? "" : $"\nwhere {_names[defined]} = ";
            for (Push(Spell(defined, hasSubject: false)); pending.TryPop(out var next);)
            {
                if (next is not Item(var formula, var hasSubject))
                {
                    yield return (string)next;
                }
                else if (_shared.Contains(formula))
                {
                    yield return (hasSubject ? " satisfies " : "") + NameOf(formula);
                }
                else
                {
                    Push(Spell(formula, hasSubject));
                }
            }
        }

        void Push(object[] parts) => Array.ForEach([.. parts.Reverse()], pending.Push);
    }

    private static HashSet<Formula> SharedSteps(Formula root)
    {
        var (seen, shared, pending) = (new HashSet<Formula>(), new HashSet<Formula>(), new Stack<Formula>([root]));
        while (pending.TryPop(out var formula))
        {
            // Only steps get names, so what lies between two steps counts once for each use.
            if (formula.Kind != FormulaKind.Step || seen.Add(formula))
            {
                formula.Operands.ToList().ForEach(pending.Push);
            }
            else if (formula.Size >= SmallestNamed)
            {
                shared.Add(formula);
            }
        }

        return shared;
    }

    private static object[] Joined(IEnumerable<Formula> formulas, string separator)
    {
        var separated = formulas.SelectMany(formula => new object[] { separator, new Item(formula, false) });
        return [.. separated.Skip(1)];
    }

    private static object[] Conjunction(List<Formula> conjuncts) => conjuncts.Count switch
    {
        0 => ["true"],
        1 => [new Item(conjuncts[0], false)],
        _ => ["(", .. Joined(conjuncts, " && "), ")"],
    };

    /// <summary>Some words that open a bracket, and a condition in it. One that always holds goes unsaid.</summary>
    private static object[] Such(string words, Formula condition) =>
        condition.Kind == FormulaKind.True ? [] : [words, new Item(condition, false), ")"];

    /// <summary>Says what one of the numbers in the value of a user's functor stands for.</summary>
    private static object[] Legend(Formula operand, int number)
    {
        var lead = number == 0 ? " where" : ",";
        return [$"{lead} {number} stands for (", new Item(operand, false), ")"];
    }

    private static object[] HennessyMilner(Formula formula)
    {
        switch (formula.Kind)
        {
            case FormulaKind.Not:
                return ["!", new Item(formula.Operands[0], false)];
            case FormulaKind.Exists:
                var conjuncts = formula.Operands[0] is { Kind: FormulaKind.And or FormulaKind.True } all ? all.Operands : formula.Operands;
                var action = conjuncts.FirstOrDefault(conjunct => conjunct is { Kind: FormulaKind.Part, Index: 0 });
                var after = conjuncts.Where(conjunct => conjunct != action).ToList();
                return [$"<{action?.Operands[0].Value ?? "true"}>", .. Conjunction(after)];
            default:
                return [new Item(formula.Operands[0], false)];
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
            FormulaKind.Step when formula.Name is null => ["", new Item(first, hasSubject)],
            FormulaKind.Step => [dot + formula.Name, new Item(first, true)],
            FormulaKind.Part when formula.Node!.Kind == FunctorKind.Product =>
                [dot + (formula.Name ?? $"#{formula.Index + 1}"), new Item(first, true)],
            FormulaKind.Part => [$"[{formula.Name}]", new Item(first, true)],
            FormulaKind.Case => [$"{subject} is {formula.Name ?? $"case {formula.Index + 1}"}", .. Such(" with (", first)],
            FormulaKind.Constant => [$"{subject} = {formula.Value}{instead}"],
            FormulaKind.Length => [$"{subject} has length {formula.Index}"],
            FormulaKind.Exists => [$"{subject} has an element", .. Such(" with (", first)],
            FormulaKind.Total =>
                [$"{subject} has the {measure} {formula.Value}{instead}", .. Such(" on the elements with (", first)],
            _ => [$"{subject} is {formula.Value}", .. formula.Operands.SelectMany(Legend)],
        };
    }

    private object[] Spell(Formula formula, bool hasSubject) => asHennessyMilner ? HennessyMilner(formula) : InWords(formula, hasSubject);

    private string NameOf(Formula formula)
    {
        if (_names.TryAdd(formula, $"f{_names.Count + 1}"))
        {
            _toDefine.Enqueue(formula);
        }

        return _names[formula];
    }

    private sealed record Item(Formula Formula, bool HasSubject);
}
