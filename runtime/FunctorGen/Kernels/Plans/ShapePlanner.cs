using FunctorGen.Language;
using FunctorGen.Numbers;
using FunctorGen.Systems;

namespace FunctorGen.Kernels;

/// <summary>Makes the plans for states that have some outputs, and then a sum of steps or a set of labelled successors or sums.</summary>
internal sealed class ShapePlanner
{
    /// <summary>More would not stay in the cache.</summary>
    private const int MostShapeWords = 1 << 18;

    /// <summary>Each factor 2 of a weight costs its hash a bit.</summary>
    private const int MostLostBits = 20;

    private readonly CommonUnit? _unit;
    private readonly Functor _moves;
    private readonly int _outputCount;
    private readonly SequenceTable<int> _outputs = new();
    private readonly SequenceTable<int> _kinds = new();
    private readonly ValueList<int> _kind = new();
    private readonly HashSet<int> _labels = [];
    private readonly ValueList<Term> _terms = new();
    private bool _isUseless;
    private bool _hasExactFactors;

    private ShapePlanner(Functor moves, int outputCount, CommonUnit? unit) =>
        (_moves, _outputCount, _unit, _hasExactFactors) = (moves, outputCount, unit, IsSum(moves));

    /// <summary>Null if the states are not shaped, or their functor or weights do not suit.</summary>
    public static ShapePlans? Plan(PinnedSystem system, Attempt attempt, Arena arena)
    {
        var root = attempt.Schema.Root;
        var factors = root.Kind == FunctorKind.Product ? root.Children : [root];
        if (system.Shaped is not { Shapes: { Pool.Count: <= MostShapeWords } shapes } || !Suits(factors))
        {
            return null;
        }

        var planner = new ShapePlanner(factors[^1], factors.Length - 1, attempt.Unit);
        var plans = arena.Uninitialized<ShapePlan>(shapes.Ids.Length);
        for (var number = 0; number < plans.Length; number++)
        {
            plans[number] = planner.PlanOf(shapes.WordsOf(shapes.Ids[number]));
        }

        var terms = arena.Uninitialized<Term>(planner._terms.Count + 1);
        planner._terms.Span.CopyTo(terms.Span);
        return planner._isUseless ? null : new(system, plans, terms) { KindCount = planner._kinds.Count, HasExactFactors = planner._hasExactFactors };
    }

    private static bool Suits(Functor[] factors) => Array.TrueForAll(factors[..^1], factor => factor.IsConstant)
        && (IsSum(factors[^1]) || IsSetOfSteps(factors[^1]));

    private static bool IsSetOfSteps(Functor node) =>
        node.Basic == BasicFunctorKind.Powerset && Labelled(node.Element) is { } inner && (IsState(inner) || IsSum(inner));

    private static bool IsState(Functor? node) => node?.Kind == FunctorKind.State;

    private static bool IsSum(Functor node) => node.Basic == BasicFunctorKind.NumberSums && IsState(Labelled(node.Element) ?? node.Element);

    /// <summary>What comes after the label of a pair, or null if the node is no such pair.</summary>
    private static Functor? Labelled(Functor node) => node is { Kind: FunctorKind.Product, Children: [{ IsConstant: true }, var rest] } ? rest : null;

    private static ulong HashOfLabel(int label, ulong salt) => Hashing.Pair((uint)label, salt);

    private ShapePlan PlanOf(ReadOnlySpan<int> words)
    {
        var (outputs, first, at) = (_outputs.Intern(words[.._outputCount]), _terms.Count, _outputCount);
        var plan = new ShapePlan(HashOfLabel(outputs, 1), outputs, first, 0, 0, MayRepeat: false);
        if (IsSum(_moves))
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

        return plan with { Elements = elements, WidestElement = widest, MayRepeat = _labels.Count < elements };
    }

    /// <summary>Returns the number of its successors.</summary>
    private int AddElement(ReadOnlySpan<int> words, ref int at)
    {
        var (label, first, inner) = (words[at++], _terms.Count, _moves.Element.Children[1]);
        _labels.Add(label);
        _kind.Count = 0;
        _kind.Add(label);
        if (IsState(inner))
        {
            _terms.Add(new Term(1, 0, -1));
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
        var hasLabels = !IsState(sum.Element);
        for (var count = words[at++]; count > 0; count--)
        {
            var label = hasLabels ? words[at++] : 0;
            var weight = words[at + 1];
            at += 2;
            var multiple = _unit?[weight] ?? 0;
            _isUseless |= _unit is null || (multiple != 0 && Int128.TrailingZeroCount(multiple) > MostLostBits);
            _hasExactFactors &= !hasLabels && Int128.Abs(multiple) <= int.MaxValue;
            _kind.Add([label, weight]);
            _terms.Add(new Term((ulong)multiple * (hasLabels ? HashOfLabel(label, 3) | 1 : 1), 0, -1));
        }
    }
}
