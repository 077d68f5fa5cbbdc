using FunctorGen.Language;

namespace FunctorGen.Explanations;

/// <summary>A letter of a word. If it is one constant, or a letter of an exponent, it has that node and its id there.</summary>
internal readonly record struct Letter(string Text, Functor? Node = null, int Id = 0);

/// <summary>Reads the formula of a deterministic system, which is one path, as a word.</summary>
internal static class Words
{
    /// <summary>
    /// The letter of each step, and the last step. That has a letter only if the difference depends on one, as in a
    /// Mealy machine or where a dictionary lacks a key.
    /// </summary>
    public static (List<Letter> Word, Formula Ending) Read(Formula step)
    {
        var (word, choices) = (new List<Letter>(), new List<Letter>());
        string? member = null;
        var readsLetter = false;
        for (var formula = step.Operands[0]; formula is not null; formula = Inside(formula))
        {
            if (formula.Kind == FormulaKind.Step)
            {
                word.Add(choices.Count > 0 ? Joined(choices) : new(member ?? step.Name ?? "next"));
                (step, member, readsLetter) = (formula, null, false);
                choices.Clear();
            }
            else if (formula.Kind == FormulaKind.Part || formula.IsEntry)
            {
                var node = formula.Node!;
                readsLetter |= node is { Kind: not FunctorKind.Product, MostStates: > 0 };
                if (IsChoice(node))
                {
                    choices.Add(LetterOf(formula));
                }
                else
                {
                    member ??= formula.Name;
                }
            }
        }

        if (readsLetter)
        {
            word.Add(Joined(choices));
        }

        return (word, step);
    }

    private static Letter Joined(List<Letter> choices) => choices is [var only] ? only : new(string.Join('.', choices.Select(choice => choice.Text)));

    private static Letter LetterOf(Formula choice)
    {
        var text = choice.Name ?? $"#{choice.Index + 1}";
        if (!choice.IsEntry)
        {
            return choice.Node!.Kind == FunctorKind.Exponent ? new(text, choice.Node, choice.Index) : new(text);
        }

        var hasKey = choice.Operands[0] is { Kind: FormulaKind.And } both ? both.Operands[0] : choice.Operands[0];
        return hasKey.Operands is [{ Kind: FormulaKind.Constant } key] ? new(text, key.Node, key.Id) : new(text);
    }

    private static bool IsChoice(Functor node) =>
        node.Kind != FunctorKind.Product || node.Children.Count(part => part.MostStates > 0) > 1;

    private static Formula? Inside(Formula formula) => formula.Kind switch
    {
        FormulaKind.Step or FormulaKind.Part or FormulaKind.Case or FormulaKind.Not => formula.Operands[0],
        _ => formula.EntryCondition,
    };
}
