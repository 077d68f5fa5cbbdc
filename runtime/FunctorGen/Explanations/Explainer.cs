using FunctorGen.Systems;

namespace FunctorGen.Explanations;

/// <summary>
/// Builds distinguishing formulas of least depth. Two states that part at level k have values that differ under the
/// partition of level k - 1, and where that difference lies in two successors, their formula has a smaller depth.
/// Such a formula is the same for all states of their blocks.
/// </summary>
internal sealed class Explainer : ISuccessorFormulas
{
    private readonly Levels _levels;
    private readonly ValueIds _ids;
    private readonly FormulaPool _pool = new();
    private readonly ValueDifferences _differences;
    private readonly Dictionary<(int, int, bool), Formula> _known = [];
    private readonly Stack<Pair> _wanted = new();

    private Explainer(EncodedSystem system, ValueIds ids, Levels levels)
    {
        (_levels, _ids) = (levels, ids);
        _differences = new(system, ids, _pool, this);
    }

    /// <summary>Explains two states that are known to differ.</summary>
    public static Explanation Explain(
        EncodedSystem system, int first, int second, Func<int, string> nameOf, string? preface = null, CancellationToken cancellation = default)
    {
        var ids = new ValueIds(system, new int[system.StateCount], cancellation);
        var search = new PathSearch(system, ids);
        var formula = search.Find(first, second, cancellation);
        if (formula is null)
        {
            var explainer = new Explainer(system, ids, new(system, first, second, cancellation));
            formula = explainer.Settle(new(first, second, Contrasts: true), cancellation);
        }

        return new(formula, system.Schema, search.IsDeterministic, nameOf(first), nameOf(second)) { Preface = preface };
    }

    int ISuccessorFormulas.Parting(int yes, int no) => _levels.Parting(yes, no);

    Formula ISuccessorFormulas.Distinguish(int yes, int no, bool contrasts)
    {
        var pair = new Pair(yes, no, contrasts);
        if (_known.TryGetValue(KeyOf(pair), out var formula))
        {
            return formula;
        }

        _wanted.Push(pair);
        _pool.IsPaused = true;
        return _pool.True;
    }

    private Formula Settle(Pair root, CancellationToken cancellation)
    {
        _wanted.Push(root);
        while (_wanted.TryPeek(out var pair))
        {
            cancellation.Checkpoint();
            Attempt(pair);
        }

        return _known[KeyOf(root)];
    }

    private (int, int, bool) KeyOf(Pair pair)
    {
        var level = _levels.Parting(pair.First, pair.Second);
        return (_levels.BlockAt(pair.First, level), _levels.BlockAt(pair.Second, level), pair.Contrasts);
    }

    /// <summary>Settles the pair on top of the stack, or pushes the pairs that it needs first.</summary>
    private void Attempt(Pair pair)
    {
        var key = KeyOf(pair);
        if (!_known.ContainsKey(key))
        {
            var levelBefore = _levels.Parting(pair.First, pair.Second) - 1;
            _ids.Clear();
            _ids.FillBlocks(pair.First, _levels, levelBefore);
            _ids.FillBlocks(pair.Second, _levels, levelBefore);
            var formula = _differences.OfStates(pair.First, pair.Second, pair.Contrasts);
            if (_pool.IsPaused)
            {
                _pool.IsPaused = false;
                return;
            }

            _known[key] = formula;
        }

        _wanted.Pop();
    }

    private readonly record struct Pair(int First, int Second, bool Contrasts);
}
