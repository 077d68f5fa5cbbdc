using FunctorGen.Language;

namespace FunctorGen.Explanations;

/// <summary>Reads the formula of a deterministic system, which is one path, as a word.</summary>
internal static class Words
{
    /// <summary>The letter of each step, and the last step. That has a letter only if the difference depends on one, as in a Mealy machine.</summary>
    public static (List<string> Word, Formula Ending) Read(Formula step)
    {
        var (word, choices, members) = (new List<string>(), new List<string>(), new List<string>());
        var readsLetter = false;
        for (var formula = step; formula.Operands is [var inner]; formula = inner)
        {
            if (formula is { Kind: FormulaKind.Part, Node: { } node })
            {
                var isChoice = node.Kind != FunctorKind.Product || node.Children.Count(part => part.MostStates > 0) > 1;
                (isChoice ? choices : members).Add(formula.Name ?? $"#{formula.Index + 1}");
                readsLetter |= node is { Kind: not FunctorKind.Product, MostStates: > 0 };
            }

            if (inner.Kind == FormulaKind.Step)
            {
                word.Add(choices.Count > 0 ? string.Join('.', choices) : members.Find(member => !member.StartsWith('#')) ?? step.Name ?? "next");
                (step, choices, members, readsLetter) = (inner, [], [], false);
            }
        }

        return (readsLetter ? [.. word, string.Join('.', choices)] : word, step);
    }
}
