using FunctorGen.Language;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Files;

/// <summary>
/// Reads a system as one of an inferred functor that tells more apart, so that a file outlives the inference that it was saved under.
/// The wider functor may have factors for hidden data, a case for null or for derived classes, and another kind of collection.
/// </summary>
internal sealed class Widening
{
    private readonly EncodedSystem _source;
    private readonly int[] _optional;
    private readonly Func<Functor, bool> _hasTexts;
    private readonly Dictionary<(int From, int To), Step?> _steps = [];
    private readonly Functor _from;
    private Step? _root;

    private Widening(EncodedSystem source, Functor from, int[] optional, Func<Functor, bool> hasTexts) =>
        (_source, _from, _optional, _hasTexts) = (source, from, optional, hasTexts);

    /// <summary>Appends the value at a position to a system, and returns the position after it.</summary>
    private delegate int Copy(int at, Target target);

    /// <summary>The nodes of the wider functor that get no value.</summary>
    public List<Functor> Absent => _root!.Absent;

    /// <param name="source">The states.</param>
    /// <param name="from">Their functor, or its last factor if the words before that are to be left out.</param>
    /// <param name="to">The wider functor.</param>
    /// <param name="optional">Its nodes that the source may lack, the likeliest to be there first.</param>
    /// <param name="hasTexts">Whether the labels at and below one of those can be read from a file at all.</param>
    /// <returns>Null if the functors do not correspond.</returns>
    public static Widening? Of(EncodedSystem source, Functor from, Functor to, int[] optional, Func<Functor, bool> hasTexts)
    {
        var widening = new Widening(source, from, optional, hasTexts);
        widening._root = widening.Match(from, to);
        return widening._root is null ? null : widening;
    }

    /// <exception cref="Numbers.NumberException">A constant or weight has no counterpart.</exception>
    public void AppendAll(SystemBuilder builder, Translation constants)
    {
        var skipped = _from == _source.Schema.Root ? 0 : 1;
        for (var state = 0; state < _source.StateCount; state++)
        {
            _root!.Copy(_source.StartOf(state) + skipped, new(builder.Words, constants));
            builder.EndState();
        }
    }

    private static bool IsSequence(Functor node) => node.Kind is FunctorKind.List or FunctorKind.Set or FunctorKind.Bag;

    private static Step Then(int word, Step rest) => rest with
    {
        Copy = (at, target) =>
        {
            target.Words.Add(word);
            return rest.Copy(at, target);
        },
    };

    /// <summary>Any value of a node, for the decoder to pass over.</summary>
    private static void Fill(Functor node, ValueList<int> words)
    {
        if (node.Kind != FunctorKind.Product)
        {
            words.Add(0);
        }

        var parts = node.Kind switch { FunctorKind.Product => node.Children, FunctorKind.Sum => node.Children[..1], _ => [] };
        Array.ForEach(parts, part => Fill(part, words));
    }

    private Step? Match(Functor from, Functor to)
    {
        if (!_steps.TryGetValue((from.Index, to.Index), out var step))
        {
            var isUnreadable = _optional.Contains(to.Index) && !_hasTexts(to);
            step = Cheapest(Ways(from, to));
            _steps[(from.Index, to.Index)] = step = isUnreadable && step is not null ? Without(to, from) with { Cost = step.Cost } : step;
        }

        return step;
    }

    private static Step? Cheapest(IEnumerable<Step?> ways) => ways.OfType<Step>().MinBy(way => way.Cost);

    /// <summary>Each change of form costs one, so that a file of the very functor is read as it stands.</summary>
    private IEnumerable<Step?> Ways(Functor from, Functor to)
    {
        yield return Alike(from, to);
        if (to.Kind == FunctorKind.Sum)
        {
            foreach (var (index, summand) in to.Children.Index())
            {
                yield return Match(from, summand) is { } inside ? Then(index, inside).Dearer(1) : null;
            }
        }

        if (to.Kind == FunctorKind.Product)
        {
            yield return Factors([from], to.Children);
        }

        if (from.IsUnit && Factors([], to.Kind == FunctorKind.Product && !_optional.Contains(to.Index) ? to.Children : [to]) is { } none)
        {
            yield return none with { Copy = (at, target) => none.Copy(at, target) + 1 };
        }

        // The first element of an inline array.
        yield return to.Kind == FunctorKind.List && !from.IsCollection && from.Kind != FunctorKind.List && Match(from, to.Element) is { } first
            ? Then(1, first).Dearer(2)
            : null;
    }

    private Step? Alike(Functor from, Functor to)
    {
        if (from.IsConstant && to.IsConstant && from.IsUnit == to.IsUnit)
        {
            var isBoolean = from is { Kind: FunctorKind.Finite, Names: null };
            return new(Word((word, target) => target.Constants.IdOf(from, to, word)), isBoolean == (to.Kind == FunctorKind.Finite) ? 0 : 3, []);
        }

        return (from.Kind, to.Kind) switch
        {
            (FunctorKind.State, FunctorKind.State) => new(Word((word, _) => word), 0, []),
            (FunctorKind.Product, FunctorKind.Product) => Factors(from.Children, to.Children),
            (FunctorKind.Sum, FunctorKind.Sum) when from.Children.Length == to.Children.Length => Cases(from, to),
            _ when IsSequence(from) && IsSequence(to) => Elements(from, Match(from.Element, to.Element), null)?.Dearer(from.Kind == to.Kind ? 0 : 2),
            _ when from.HasLabels && to.HasLabels && from.Basic == to.Basic => Elements(from, Match(from.Element, to.Element), to),

            // Weights that are now the values of a dictionary.
            _ when from.HasLabels && IsSequence(to) && to.Element is { Kind: FunctorKind.Product, Children: [var key, { IsConstant: true } value] } =>
                Elements(from, Match(from.Element, key), value)?.Dearer(1),
            _ => null,
        };
    }

    private Copy Word(Func<int, Target, int> translate) => (at, target) =>
    {
        target.Words.Add(translate(_source.Words[at], target));
        return at + 1;
    };

    private Step? Cases(Functor from, Functor to)
    {
        Step[] cases = [.. from.Children.Zip(to.Children, Match).OfType<Step>()];
        int Copy(int at, Target target)
        {
            target.Words.Add(_source.Words[at]);
            return cases[_source.Words[at]].Copy(at + 1, target);
        }

        return cases.Length < to.Children.Length ? null : new(Copy, cases.Sum(step => step.Cost), [.. cases.SelectMany(step => step.Absent)]);
    }

    private Step? Elements(Functor from, Step? element, Functor? weights)
    {
        int Copy(int at, Target target)
        {
            var count = _source.Words[at++];
            target.Words.Add(count);
            for (; count > 0; count--)
            {
                at = element.Copy(at, target);
                if (weights is not null)
                {
                    target.Words.Add(target.Constants.IdOf(from, weights, _source.Words[at++]));
                }
            }

            return at;
        }

        return element is null ? null : element with { Copy = Copy };
    }

    /// <summary>Matches factors in order. Of the optional ones, those are left out that a file is least likely to have.</summary>
    private Step? Factors(Functor[] from, Functor[] to)
    {
        // rest[i] reads the factors from i on as those that have been passed, which go from the last to the first.
        var rest = new Step?[from.Length + 1];
        rest[from.Length] = new((at, _) => at, 0, []);
        foreach (var factor in Enumerable.Reverse(to))
        {
            for (var i = 0; i <= from.Length; i++)
            {
                var taken = i < from.Length ? Match(from[i], factor)?.Before(rest[i + 1]) : null;
                var leftOut = _optional.Contains(factor.Index) ? Without(factor, null).Before(rest[i]) : null;
                rest[i] = Cheapest([taken, leftOut]);
            }
        }

        return rest[0];
    }

    private Step Without(Functor node, Functor? passed)
    {
        int Copy(int at, Target target)
        {
            Fill(node, target.Words);
            return passed is null ? at : _source.EndOf(passed, at);
        }

        var likelihood = 1 - ((double)Array.IndexOf(_optional, node.Index) / _optional.Length);
        return new(Copy, 0.5 + (likelihood / 2), [node]);
    }

    private readonly record struct Target(ValueList<int> Words, Translation Constants);

    private sealed record Step(Copy Copy, double Cost, List<Functor> Absent)
    {
        public Step Dearer(double cost) => this with { Cost = Cost + cost };

        public Step? Before(Step? next) =>
            next is null ? null : new((at, target) => next.Copy(Copy(at, target), target), Cost + next.Cost, [.. Absent, .. next.Absent]);
    }
}
