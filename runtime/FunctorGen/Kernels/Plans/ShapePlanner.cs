using FunctorGen.Language;
using FunctorGen.Numbers;
using FunctorGen.Systems;

namespace FunctorGen.Kernels;

/// <summary>Makes the plan of each shape.</summary>
internal sealed class ShapePlanner
{
    /// <summary>More would not stay in the cache.</summary>
    private const int MostShapeWords = 1 << 18;

    private readonly CommonUnit? _unit;
    private readonly Functor _moves;
    private readonly MoveKind _moveKind;
    private readonly int _outputCount;
    private readonly SequenceTable<int> _outputs = new();
    private readonly SequenceTable<int> _kinds = new();
    private readonly ValueList<int> _kind = new();
    private readonly HashSet<int> _labels = [];
    private readonly ValueList<Term> _terms = new();
    private int _mostElements;
    private bool _isUseless;
    private bool _hasExactFactors;

    private ShapePlanner(int outputCount, Functor moves, MoveKind kind, CommonUnit? unit) =>
        (_outputCount, _moves, _moveKind, _unit, _hasExactFactors) = (outputCount, moves, kind, unit, kind == MoveKind.Sum);

    /// <summary>Null if the shapes are too many, or their weights do not suit.</summary>
    public static ShapePlans? Plan(PinnedSystem system, int outputCount, Functor moves, MoveKind kind, CommonUnit? unit, Arena arena)
    {
        if (system.Shaped is not { Shapes: { Pool.Count: <= MostShapeWords } shapes })
        {
            return null;
        }

        var planner = new ShapePlanner(outputCount, moves, kind, unit);
        var plans = arena.Uninitialized<ShapePlan>(shapes.Ids.Length);
        for (var number = 0; number < plans.Length; number++)
        {
            plans[number] = planner.PlanOf(shapes.WordsOf(shapes.Ids[number]));
        }

        var terms = arena.Uninitialized<Term>(planner._terms.Count + 1);
        planner._terms.Span.CopyTo(terms.Span);
        return planner._isUseless ? null : new(system, plans, terms)
        {
            Moves = kind,
            MostElements = planner._mostElements,
            KindCount = planner._kinds.Count,
            HasExactFactors = planner._hasExactFactors,
        };
    }

    private static ulong HashOfLabel(int label, ulong salt) => Hashing.Pair((uint)label, salt);

    private ShapePlan PlanOf(ReadOnlySpan<int> words)
    {
        var (outputs, first, at) = (_outputs.Intern(words[.._outputCount]), _terms.Count, _outputCount);
        var plan = new ShapePlan(HashOfLabel(outputs, 1), outputs, first, 0, 0, MayRepeat: false);
        if (_moveKind == MoveKind.Sum)
        {
            AddSum(_moves, words, ref at);
            return plan;
        }

        _labels.Clear();
        var (elements, widest) = (words[at++], 0);
        for (var element = 0; element < elements; element++)
        {
            widest = Math.Max(widest, AddElement(words, ref at));
        }

        _mostElements = Math.Max(_mostElements, elements);
        return plan with { Elements = elements, WidestElement = widest, MayRepeat = _labels.Count < elements };
    }

    /// <summary>Returns the number of its successors.</summary>
    private int AddElement(ReadOnlySpan<int> words, ref int at)
    {
        var (label, first, inner) = (words[at++], _terms.Count, _moves.Element.Children[1]);
        _labels.Add(label);
        _kind.Count = 0;
        _kind.Add(label);
        if (_moveKind == MoveKind.Steps)
        {
            _terms.Add(new Term(1, 0, -1, IsLikeLast: false));
            at++;
        }
        else
        {
            AddSum(inner, words, ref at);
        }

        if (_terms.Count == first)
        {
            // No term could mark the end of an element without successors.
            _isUseless = true;
            return 0;
        }

        ref var last = ref _terms[_terms.Count - 1];
        last = last with { Seed = HashOfLabel(label, 2), Kind = _kinds.Intern(_kind.Span) };
        return _terms.Count - first;
    }

    private void AddSum(Functor sum, ReadOnlySpan<int> words, ref int at)
    {
        var hasLabels = sum.Element.Kind != FunctorKind.State;
        for (var count = words[at++]; count > 0; count--)
        {
            var label = hasLabels ? words[at++] : 0;
            var weight = words[at + 1];
            at += 2;
            var multiple = _unit?[weight] ?? 0;
            _isUseless |= _unit is null || !FlatHasher.IsFitFactor(multiple);
            _hasExactFactors &= !hasLabels && Int128.Abs(multiple) <= int.MaxValue;
            var isLikeLast = _kind.Count > 2 && _kind.Span.EndsWith([label, weight]);
            _kind.Add([label, weight]);
            _terms.Add(new Term((ulong)multiple * (hasLabels ? HashOfLabel(label, 3) | 1 : 1), 0, -1, isLikeLast));
        }
    }
}
