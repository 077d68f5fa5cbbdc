using FunctorGen.Language;

namespace FunctorGen.Explanations;

/// <summary>Reads the formula of a deterministic system, which is one path, as a word.</summary>
internal static class Words
{
    /// <summary>
    /// The letter of each step, and the last step. That has a letter only if the difference depends on one, as in a
    /// Mealy machine or where a dictionary lacks a key.
    /// </summary>
    public static (List<string> Word, Formula Ending) Read(Formula step)
    {
        var (word, choices) = (new List<string>(), new List<string>());
        string? member = null;
        var readsLetter = false;
        for (var formula = step.Operands[0]; formula is not null; formula = Inside(formula))
        {
            if (formula.Kind == FormulaKind.Step)
            {
                word.Add(choices.Count > 0 ? string.Join('.', choices) : member ?? step.Name ?? "next");
                (step, member, readsLetter) = (formula, null, false);
                choices.Clear();
            }
            else if (formula.Kind == FormulaKind.Part || formula.IsEntry)
            {
                var node = formula.Node!;
                readsLetter |= node is { Kind: not FunctorKind.Product, MostStates: > 0 };
                if (IsChoice(node))
                {
                    choices.Add(formula.Name ?? $"#{formula.Index + 1}");
                }
                else
                {
                    member ??= formula.Name;
                }
            }
        }

        if (readsLetter)
        {
            word.Add(string.Join('.', choices));
        }

        return (word, step);
    }

    private static bool IsChoice(Functor node) =>
        node.Kind != FunctorKind.Product || node.Children.Count(part => part.MostStates > 0) > 1;

    private static Formula? Inside(Formula formula) => formula.Kind switch
    {
        FormulaKind.Step or FormulaKind.Part or FormulaKind.Case or FormulaKind.Not => formula.Operands[0],
        _ => formula.EntryCondition,
    };
}
