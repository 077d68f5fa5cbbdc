using FunctorGen.Kernels;
using FunctorGen.Language;
using FunctorGen.Quotients;
using FunctorGen.Systems;

namespace FunctorGen.Explanations;

/// <summary>
/// Builds distinguishing formulas of least depth. Two states that part at level k have values that differ under the partition of level k - 1,
/// and where that difference lies in two successors, their formula has a smaller depth. Such a formula is the same for all states of their blocks.
/// </summary>
internal sealed class Explainer
{
    private readonly EncodedSystem _system;
    private readonly Schema _schema;
    private readonly Levels _levels;
    private readonly InterpretedKernel _shapes;
    private readonly ExactForms _forms;
    private readonly WeightTotals _totals;
    private readonly FormulaPool _pool = new();
    private readonly Dictionary<(int, int), Formula> _known = [];
    private readonly Stack<(int First, int Second)> _wanted = new();

    // The partition of the level before, filled in only for the successors of the two states at hand.
    private readonly int[] _blocks;

    private Explainer(EncodedSystem system, Levels levels)
    {
        (_system, _schema, _levels) = (system, system.Schema, levels);
        (_shapes, _forms, _totals, _blocks) = (new(_schema), new(new(_schema)), new(_schema), new int[system.StateCount]);
    }

    /// <summary>Explains two states that are known to differ.</summary>
    public static Explanation Explain(EncodedSystem system, int first, int second, Func<int, string> nameOf, CancellationToken cancellation = default)
    {
        var explainer = new Explainer(system, new(system, first, second, cancellation));
        explainer._wanted.Push((first, second));
        while (explainer._wanted.TryPeek(out var pair))
        {
            cancellation.ThrowIfCancellationRequested();
            explainer.Attempt(pair.First, pair.Second);
        }

        return new(explainer._known[explainer.KeyOf(first, second)], system.Schema.Root, nameOf(first), nameOf(second));
    }

    private (int, int) KeyOf(int first, int second)
    {
        var level = _levels.Parting(first, second);
        return (_levels.BlockAt(first, level), _levels.BlockAt(second, level));
    }

    /// <summary>Settles the pair on top of the stack, or pushes the pairs that it needs first.</summary>
    private unsafe void Attempt(int first, int second)
    {
        var (key, waiting) = (KeyOf(first, second), _wanted.Count);
        if (!_known.ContainsKey(key))
        {
            foreach (var state in (ReadOnlySpan<int>)[first, second])
            {
                fixed (int* words = _system[state])
                {
                    var walker = new SuccessorWalker<BlockFiller>(words, new(_levels, _levels.Parting(first, second) - 1, _blocks));
                    _shapes.Walk(ref walker);
                }
            }

            _forms.Clear();
            var value = Distinguish(_schema.Root, _system.StartOf(first), _system.StartOf(second));
            if (_wanted.Count > waiting)
            {
                return;
            }

            _known[key] = _pool.Make(FormulaKind.Step, null, [value], name: _schema.MemberNames[0]);
        }

        _wanted.Pop();
    }

    private unsafe int IdOf(Functor node, int at)
    {
        fixed (int* words = _system.Words, blocks = _blocks)
        {
            var cursor = words + at;
            return _forms.IdOf(_shapes[node], ref cursor, blocks);
        }
    }

    /// <summary>A formula that holds of the value at one position and not of the different one at another.</summary>
    private Formula Distinguish(Functor node, int yes, int no)
    {
        var (left, right) = (_system.Words[yes], _system.Words[no]);
        switch (node.Kind)
        {
            case FunctorKind.State when _known.TryGetValue(KeyOf(left, right), out var formula):
                return formula;
            case FunctorKind.State:
                _wanted.Push((left, right));
                return _pool.True;
            case FunctorKind.Number or FunctorKind.Finite:
                return ConstantAt(node, yes, _schema.Root.IsPolynomial ? _schema.Show(node, right) : null);
            case FunctorKind.Sum:
                var inside = left == right ? Distinguish(node.Children[left], yes + 1, no + 1) : _pool.True;
                return _pool.Make(FormulaKind.Case, node, [inside], left, _schema.MemberNames[node.Children[left].Index]);
            case FunctorKind.List when left != right:
                return _pool.Make(FormulaKind.Length, node, [], left);
            case FunctorKind.Product or FunctorKind.Exponent or FunctorKind.List:
                return DistinguishParts(node, yes, no);
            case FunctorKind.Set:
                return DistinguishSets(node, yes, no);
            case FunctorKind.Custom:
                return DistinguishImages(node, yes, no);
            default:
                return DistinguishTotals(node, yes, no);
        }
    }

    private Formula ConstantAt(Functor node, int at, string? other = null) =>
        _pool.Make(FormulaKind.Constant, node, [], value: _schema.Show(node, _system.Words[at]), otherValue: other, word: _system.Words[at]);

    private Formula PartOf(Functor node, int index, Formula inside) => _pool.Make(FormulaKind.Part, node, [inside], index, node.Kind switch
    {
        FunctorKind.Product => _schema.MemberNames[node.Children[index].Index],
        FunctorKind.Exponent => _schema.Show(node, index),
        _ => $"{index}",
    });

    /// <summary>Takes the part whose difference is nearest: a constant, or else the successors that part earliest.</summary>
    private Formula DistinguishParts(Functor node, int yes, int no)
    {
        var (index, (left, right)) = _system.PartsOf(node, yes).Zip(_system.PartsOf(node, no)).Index()
            .Where(pair => IdOf(pair.Item.First.Node, pair.Item.First.At) != IdOf(pair.Item.Second.Node, pair.Item.Second.At))
            .MinBy(pair => pair.Item.First.Node is { MostStates: 0 } ? 0
                : pair.Item.First.Node.Kind == FunctorKind.State ? _levels.Parting(_system.Words[pair.Item.First.At], _system.Words[pair.Item.Second.At])
                : Levels.Never);
        return PartOf(node, index, Distinguish(left.Node, left.At, right.At));
    }

    private ILookup<int, Piece> Classes(Functor node, int at) => _system.PartsOf(node, at).ToLookup(element => IdOf(element.Node, element.At));

    /// <summary>Holds of the elements of one class, and of none of the others.</summary>
    private Formula Isolating(Piece element, IEnumerable<IGrouping<int, Piece>> others)
    {
        // Hennessy-Milner logic always names the action.
        Formula[] action = [];
        if (_schema.Root.IsTransitionSystem && element.Node.Kind == FunctorKind.Product)
        {
            action = [PartOf(element.Node, 0, ConstantAt(element.Node.Children[0], element.At))];
        }

        return _pool.And([.. action, .. others.Select(other => Distinguish(element.Node, element.At, other.First().At))]);
    }

    private Formula DistinguishSets(Functor node, int yes, int no)
    {
        var (own, others) = (Classes(node, yes), Classes(node, no));
        return own.FirstOrDefault(element => !others.Contains(element.Key)) is { } unmatched
            ? _pool.Make(FormulaKind.Exists, node, [Isolating(unmatched.First(), others)])
            : _pool.Make(FormulaKind.Not, null, [DistinguishSets(node, no, yes)]);
    }

    private Formula DistinguishTotals(Functor node, int yes, int no)
    {
        var (own, others) = (Classes(node, yes), Classes(node, no));
        int? Total(IEnumerable<Piece> elements) => elements.Any() ? _totals.Of(node, [.. elements.Select(element => element.Label)]) : null;
        var all = own.Concat(others).DistinctBy(elements => elements.Key).ToList();
        var differing = all.First(elements => !_totals.AreEqual(node, Total(own[elements.Key]), Total(others[elements.Key])));
        var inside = Isolating(differing.First(), all.Where(elements => elements != differing));
        var ownTotal = _totals.Show(node, Total(own[differing.Key]));
        var otherTotal = _totals.Show(node, Total(others[differing.Key]));
        return _pool.Make(FormulaKind.Total, node, [inside], value: ownTotal, otherValue: otherTotal);
    }

    /// <summary>Nothing is known of a user's functor but that the two values differ, so this names every class and gives the whole value.</summary>
    private Formula DistinguishImages(Functor node, int yes, int no)
    {
        var elements = ElementsOf(node, yes).Concat(ElementsOf(node, no));
        var classes = elements.GroupBy(element => IdOf(element.Node, element.At)).ToList();
        var numbers = classes.Index().ToDictionary(pair => pair.Item.Key, pair => pair.Index);
        Formula[] operands = [.. classes.Select(own => Isolating(own.First(), classes.Where(other => other != own)))];
        return _pool.Make(FormulaKind.Image, node, operands, value: Show(node, yes));

        string Show(Functor level, int at)
        {
            var parts = _system.PartsOf(level, at).Select(piece => ShowPart(level, piece));
            return $"[{string.Join(", ", parts)}]";
        }

        string ShowPart(Functor level, Piece piece)
        {
            if (piece.Node.Kind == FunctorKind.Group)
            {
                return Show(piece.Node, piece.At);
            }

            var number = numbers[IdOf(piece.Node, piece.At)];
            return level.HasLabels ? $"{number}: {_schema.Show(level, piece.Label)}" : $"{number}";
        }
    }

    /// <summary>The elements of a user's value, whatever groups they are in.</summary>
    private IEnumerable<Piece> ElementsOf(Functor level, int at) => _system.PartsOf(level, at)
        .SelectMany(piece => piece.Node.Kind == FunctorKind.Group ? ElementsOf(piece.Node, piece.At) : [piece]);

    private readonly struct BlockFiller(Levels levels, int level, int[] blocks) : ISuccessorSink
    {
        public void Take(ref int successor) => blocks[successor] = levels.BlockAt(successor, level);
    }
}
