using FunctorGen.Equivalences;
using FunctorGen.Language;

namespace FunctorGen.Explanations;

/// <summary>Finds a shortest word that just one of two states accepts, by Hopcroft and Karp's search. A missing state is -1.</summary>
internal sealed class WordSearch(Automaton automaton)
{
    private readonly List<Visit> _visits = [];
    private readonly UnionFind _links = new(automaton.System.StateCount + 1);

    /// <summary>Explains two states that are known to differ.</summary>
    public Explanation Explain(int first, int second, Func<int, string> nameOf, CancellationToken cancellation)
    {
        var last = Search(first, second, cancellation);
        var firstAccepts = automaton.Accepts(last.First);
        List<Visit> path = [];
        for (var visit = last; visit.From >= 0; visit = _visits[visit.From])
        {
            path.Add(visit);
        }

        var formula = FormulaOf(last, path, firstAccepts, cancellation);
        var node = automaton.Layout.Label ?? automaton.Layout.Moves;
        Letter[] word = [.. Enumerable.Reverse(path).Select(visit => new Letter(automaton.NameOf(visit.Letter), node, visit.Letter))];
        var verdict = $"only {nameOf(firstAccepts ? first : second)} accepts it";
        if (firstAccepts && automaton.Accepts(last.Second))
        {
            verdict = $"they accept it with {OutputText(last.First)} and {OutputText(last.Second)}";
        }

        return Explanation.OfWord(formula, automaton.System.Schema, (nameOf(first), nameOf(second)), word, verdict);
    }

    private string OutputText(int state) => automaton.System.Schema.Show(automaton.Layout.Outputs[0], automaton.OutputOf(state));

    private Visit Search(int first, int second, CancellationToken cancellation)
    {
        ValueList<(int Letter, int Target, int At)> left = new(), right = new();
        Reach(new(first, second, -1, 0, 0, 0));
        for (var current = 0; ; current++)
        {
            cancellation.Checkpoint();
            var visit = _visits[current];
            if (automaton.OutputOf(visit.First) != automaton.OutputOf(visit.Second))
            {
                return visit;
            }

            automaton.ListSteps(visit.First, left);
            automaton.ListSteps(visit.Second, right);
            var unmatched = right.Span.ToArray().DistinctBy(step => step.Letter).ToDictionary(step => step.Letter);
            foreach (var (letter, target, at) in left.Span.ToArray().DistinctBy(step => step.Letter))
            {
                var other = unmatched.Remove(letter, out var match) ? match : (Letter: letter, Target: -1, At: 0);
                Reach(new(target, other.Target, current, letter, at, other.At));
            }

            foreach (var (letter, target, at) in unmatched.Values)
            {
                Reach(new(-1, target, current, letter, 0, at));
            }
        }
    }

    private void Reach(Visit visit)
    {
        if (_links.Join(visit.First + 1, visit.Second + 1))
        {
            _visits.Add(visit);
        }
    }

    /// <summary>Says that the word leads to an accepting state, or if that is so of the second state, that it does not.</summary>
    private Formula FormulaOf(Visit last, List<Visit> pathBackwards, bool firstAccepts, CancellationToken cancellation)
    {
        var (system, layout, pool) = (automaton.System, automaton.Layout, new FormulaPool());
        var (root, moves, output) = (system.Schema.Root, layout.Moves, layout.Outputs[0]);
        var formulas = new ValueFormulas(system, new(system, new int[system.StateCount], cancellation), pool);
        Formula OfFactor(Functor factor, Formula inside) => formulas.Step(root, formulas.Part(root, Array.IndexOf(root.Children, factor), inside));

        var formula = OfFactor(output, formulas.Constant(output, automaton.OutputOf(firstAccepts ? last.First : last.Second)));
        foreach (var visit in pathBackwards)
        {
            if (moves.Kind == FunctorKind.Set)
            {
                var at = firstAccepts ? visit.FirstAt : visit.SecondAt;
                formula = OfFactor(moves, formulas.Entry(moves, at, formulas.Part(moves.Element, layout.TargetOffset, formula)));
            }
            else
            {
                var present = automaton.MissingCase < 0 ? formula : formulas.Case(moves.Element, 1 - automaton.MissingCase, formula);
                formula = OfFactor(moves, formulas.Part(moves, visit.Letter, present));
            }
        }

        return firstAccepts ? formula : pool.Make(FormulaKind.Not, null, [formula]);
    }

    /// <summary>Two states that one word leads to: the visit before, its last letter, and the positions of the two steps.</summary>
    private readonly record struct Visit(int First, int Second, int From, int Letter, int FirstAt, int SecondAt);
}
