using FunctorGen.Equivalences;
using FunctorGen.Language;
using FunctorGen.Systems;
using FunctorGen.Traces;

namespace FunctorGen.Explanations;

/// <summary>Explains by a trace, or a word, that only one side has.</summary>
/// <param name="system">The states.</param>
/// <param name="layout">Where their steps are.</param>
/// <param name="stepWith">Gives the position of some step with a label.</param>
internal sealed class TraceExplainer(EncodedSystem system, StepLayout layout, Func<int, int> stepWith)
{
    /// <param name="difference">The trace.</param>
    /// <param name="output">For a language, the output with which the word is accepted.</param>
    /// <param name="isStrong">Whether no silent steps may come between the labels.</param>
    /// <param name="names">What the two sides are called.</param>
    public Explanation Explain(TraceDifference difference, int? output, bool isStrong, (string First, string Second) names)
    {
        var (pool, root) = (new FormulaPool(), system.Schema.Root);
        var formulas = new ValueFormulas(system, new(system, new int[system.StateCount], CancellationToken.None), pool);
        Formula OfFactor(Functor factor, Formula inside) =>
            formulas.Step(root, factor == root ? inside : formulas.Part(root, Array.IndexOf(root.Children, factor), inside));

        var formula = output is null ? pool.True : OfFactor(layout.Outputs[0], formulas.Constant(layout.Outputs[0], output.Value));
        formula = output is null || isStrong ? formula : pool.Make(FormulaKind.WeakStep, null, [formula], word: SilentGraph.Silent);
        var word = Array.ConvertAll(difference.Trace, label => new Letter(system.Schema.Show(layout.Label!, label), layout.Label, label));
        foreach (var letter in word.AsEnumerable().Reverse())
        {
            formula = isStrong
                ? OfFactor(layout.Moves, formulas.Entry(layout.Moves, stepWith(letter.Id), formulas.Part(layout.Moves.Element, layout.TargetOffset, formula)))
                : pool.Make(FormulaKind.WeakStep, null, [formula], value: letter.Text, word: letter.Id);
        }

        formula = difference.IsOfFirst ? formula : pool.Make(FormulaKind.Not, null, [formula]);
        var verdict = $"only {(difference.IsOfFirst ? names.First : names.Second)} {(output is null ? "has it as a trace" : "accepts it")}";
        return Explanation.OfWord(formula, system.Schema, names, word, verdict);
    }
}
