using System.Runtime.InteropServices;
using FunctorGen.Language;
using FunctorGen.Quotients;
using FunctorGen.Systems;

namespace FunctorGen.Explanations;

/// <summary>
/// Makes a formula that holds of the value at one position, "yes", and not of the different one at another, "no".
/// Until it passes a collection, a formula has one rival, and so "contrasts": it also tells what the rival has.
/// </summary>
/// <param name="system">The system of the values.</param>
/// <param name="ids">Says which values are equal.</param>
/// <param name="pool">Makes the formulas.</param>
/// <param name="successors">Null if <paramref name="ids"/> takes all successors to be equal.</param>
internal sealed class ValueDifferences(EncodedSystem system, ValueIds ids, FormulaPool pool, ISuccessorFormulas? successors)
{
    private readonly Schema _schema = system.Schema;
    private readonly WeightTotals _totals = new(system.Schema);
    private readonly ValueFormulas _formulas = new(system, ids, pool);

    public Formula OfStates(int first, int second, bool contrasts)
    {
        var (node, yes, no) = _formulas.ValuesOf(first, second);
        return _formulas.Step(node, Of(node, yes, no, contrasts));
    }

    public Formula Of(Functor node, int yes, int no, bool contrasts)
    {
        var (left, right) = (system.Words[yes], system.Words[no]);
        int? other = contrasts ? right : null;
        return node.Kind switch
        {
            FunctorKind.State => successors!.Distinguish(left, right, contrasts),
            FunctorKind.Number or FunctorKind.Finite => _formulas.Constant(node, left, other),
            FunctorKind.Sum when left != right => _formulas.Case(node, left, pool.True, other),
            FunctorKind.Sum => _formulas.Case(node, left, Of(node.Children[left], yes + 1, no + 1, contrasts)),
            FunctorKind.List when left != right => pool.Make(FormulaKind.Length, node, [], left, otherIndex: other),
            FunctorKind.Product or FunctorKind.Exponent or FunctorKind.List => OfParts(node, yes, no, contrasts),
            FunctorKind.Set => OfEntries(node, yes, no, contrasts) ?? OfSets(node, yes, no),
            FunctorKind.Custom => OfImages(node, yes, no),
            _ => OfTotals(node, yes, no),
        };
    }

    /// <summary>Takes the part whose difference is nearest: a constant, or else the successors that part earliest.</summary>
    private Formula OfParts(Functor node, int yes, int no, bool contrasts)
    {
        (int Index, Functor? Node, int Yes, int No, long Distance) nearest = (0, null, 0, 0, long.MaxValue);
        var parts = new PartPairs(system, node, yes, no);
        while (parts.MoveNext())
        {
            var isEqual = ids.Of(parts.Node, parts.Yes) == ids.Of(parts.Node, parts.No);
            var distance = isEqual ? long.MaxValue : DistanceOf(parts.Node, parts.Yes, parts.No);
            if (distance < nearest.Distance)
            {
                nearest = (parts.Index, parts.Node, parts.Yes, parts.No, distance);
            }
        }

        return _formulas.Part(node, nearest.Index, Of(nearest.Node!, nearest.Yes, nearest.No, contrasts));
    }

    private int DistanceOf(Functor node, int yes, int no) => node switch
    {
        { MostStates: 0 } => 0,
        { Kind: FunctorKind.State } => successors!.Parting(system.Words[yes], system.Words[no]),
        _ => Levels.Never,
    };

    /// <summary>Compares two sets key by key. Null if they cannot be read as dictionaries.</summary>
    private Formula? OfEntries(Functor node, int yes, int no, bool contrasts)
    {
        // A formula with many rivals also meets sets that are not looked at here, in which a key may repeat.
        var hasKeys = contrasts || _schema.Syntax?[node.Index]?.IsDictionary == true;
        if (!hasKeys || ids.MatchKeys(node, yes, no) is not { } entries)
        {
            return null;
        }

        if (entries.Find(entry => !entry.InNo) is { } extra)
        {
            return _formulas.Entry(node, extra.Yes, null);
        }

        if (entries.Find(entry => !entry.InYes) is { } missing)
        {
            return pool.Make(FormulaKind.Not, null, [_formulas.Entry(node, missing.No, null)]);
        }

        var differing = entries.First(entry => ids.Of(node.Element, entry.Yes) != ids.Of(node.Element, entry.No));
        return _formulas.Entry(node, differing.Yes, OfParts(node.Element, differing.Yes, differing.No, contrasts));
    }

    /// <summary>Holds of the element at a position, and of none of the rivals.</summary>
    private Formula Isolating(Functor element, int at, IEnumerable<int> rivals)
    {
        List<Formula> conjuncts = [];

        // Hennessy-Milner logic always names the action.
        if (_schema.Root.IsTransitionSystem && element.Kind == FunctorKind.Product)
        {
            conjuncts.Add(_formulas.Part(element, 0, _formulas.Constant(element.Children[0], system.Words[at])));
        }

        foreach (var rival in rivals)
        {
            conjuncts.Add(Of(element, at, rival, contrasts: false));
        }

        return pool.And(conjuncts);
    }

    private Formula OfSets(Functor node, int yes, int no)
    {
        var classes = ids.MatchElements(node, yes, no);
        if (classes.Find(elements => !elements.InNo) is not { } unmatched)
        {
            return pool.Make(FormulaKind.Not, null, [OfSets(node, no, yes)]);
        }

        classes.RemoveAll(elements => !elements.InNo);
        classes.Sort((left, right) => left.No.CompareTo(right.No));
        var inside = Isolating(node.Element, unmatched.Yes, classes.Select(elements => elements.No));
        return pool.Make(FormulaKind.Exists, node, [inside]);
    }

    private Formula OfTotals(Functor node, int yes, int no)
    {
        var classes = ids.MatchElements(node, yes, no);
        var differing = classes.First(elements => !_totals.AreEqual(node, Total(elements.YesWeights), Total(elements.NoWeights)));
        classes.Remove(differing);
        return pool.Make(
            FormulaKind.Total,
            node,
            [Isolating(node.Element, differing.At, classes.Select(elements => elements.At))],
            value: _totals.Show(node, Total(differing.YesWeights)),
            otherValue: _totals.Show(node, Total(differing.NoWeights)));

        int? Total(List<int>? weights) => weights is null ? null : _totals.Of(node, CollectionsMarshal.AsSpan(weights));
    }

    /// <summary>Nothing is known of a user's functor but that the two values differ, so this names every class and gives the whole value.</summary>
    private Formula OfImages(Functor node, int yes, int no)
    {
        var elements = ElementsOf(node, yes).Concat(ElementsOf(node, no));
        var classes = elements.DistinctBy(element => ids.Of(element.Node, element.At)).ToList();
        var numbers = classes.Index().ToDictionary(pair => ids.Of(pair.Item.Node, pair.Item.At), pair => pair.Index);
        Formula[] operands = [.. classes.Select(own => Isolating(own.Node, own.At, RivalsOf(own)))];
        return pool.Make(FormulaKind.Image, node, operands, value: Show(node, yes));

        IEnumerable<int> RivalsOf(Piece own) => classes.Where(other => other != own).Select(other => other.At);

        string Show(Functor level, int at)
        {
            var parts = system.PartsOf(level, at).Select(piece => ShowPart(level, piece));
            return $"[{string.Join(", ", parts)}]";
        }

        string ShowPart(Functor level, Piece piece)
        {
            if (piece.Node.Kind == FunctorKind.Group)
            {
                return Show(piece.Node, piece.At);
            }

            var number = numbers[ids.Of(piece.Node, piece.At)];
            return level.HasLabels ? $"{number}: {_schema.Show(level, piece.Label)}" : $"{number}";
        }
    }

    /// <summary>The elements of a user's value, whatever groups they are in.</summary>
    private IEnumerable<Piece> ElementsOf(Functor level, int at) => system.PartsOf(level, at)
        .SelectMany(piece => piece.Node.Kind == FunctorKind.Group ? ElementsOf(piece.Node, piece.At) : [piece]);
}
