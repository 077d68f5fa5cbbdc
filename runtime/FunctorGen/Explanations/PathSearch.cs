using FunctorGen.Language;
using FunctorGen.Systems;

namespace FunctorGen.Explanations;

/// <summary>
/// Finds a shortest path to a difference, as long as each successor of one state has just one counterpart in the other.
/// This is Hopcroft and Karp's breadth-first search, which skips a pair that earlier pairs already link, and so visits
/// fewer pairs than there are states.
/// </summary>
/// <param name="system">The system to search.</param>
/// <param name="ids">Takes all successors to be equal.</param>
internal sealed class PathSearch(EncodedSystem system, ValueIds ids)
{
    private readonly FormulaPool _pool = new();
    private readonly List<Visit> _visits = [];
    private readonly UnionFind _links = new(system.StateCount);
    private int _current;
    private Place? _difference;
    private bool _differenceReadsLetter;

    /// <summary>Whether the search met no weighted successors, and no set of successors without distinct labels.</summary>
    public bool IsDeterministic { get; private set; } = true;

    private ValueFormulas Formulas => field ??= new(system, ids, _pool);

    /// <summary>A formula of least depth, or null if the system branches before a difference shows.</summary>
    public Formula? Find(int first, int second, CancellationToken cancellation)
    {
        Reach(first, second, default);
        while (_difference is null && IsDeterministic && _current < _visits.Count)
        {
            // The whole layer is read, since a later pair may differ without one more letter.
            for (var end = _visits.Count; _current < end; _current++)
            {
                cancellation.Checkpoint();
                ids.Clear();
                var (node, yes, no) = Formulas.ValuesOf(_visits[_current].First, _visits[_current].Second);
                Compare(node, yes, no, readsLetter: false);
            }
        }

        return _difference is { } place ? FormulaOf(place, cancellation) : null;
    }

    private void Compare(Functor node, int yes, int no, bool readsLetter)
    {
        var (left, right) = (system.Words[yes], system.Words[no]);
        var place = new Place(_current, node, yes, no);
        switch (node.Kind)
        {
            case var _ when node.MostStates == 0:
                if (ids.Of(node, yes) != ids.Of(node, no))
                {
                    Note(place, readsLetter);
                }

                break;
            case FunctorKind.State:
                Reach(left, right, place);
                break;
            case FunctorKind.Sum or FunctorKind.List when left != right:
                Note(place, readsLetter);
                break;
            case FunctorKind.Sum:
                Compare(node.Children[left], yes + 1, no + 1, readsLetter);
                break;
            case FunctorKind.Product or FunctorKind.Exponent or FunctorKind.List:
                for (var parts = new PartPairs(system, node, yes, no); parts.MoveNext();)
                {
                    Compare(parts.Node, parts.Yes, parts.No, readsLetter || node.Kind != FunctorKind.Product);
                }

                break;
            default:
                CompareEntries(place);
                break;
        }
    }

    private void CompareEntries(Place place)
    {
        if (ids.MatchKeys(place.Node, place.Yes, place.No) is not { } entries)
        {
            IsDeterministic = false;
        }
        else if (entries.Exists(entry => entry.InYes != entry.InNo))
        {
            Note(place, readsLetter: true);
        }
        else
        {
            foreach (var entry in entries)
            {
                Compare(place.Node.Element, entry.Yes, entry.No, readsLetter: true);
            }
        }
    }

    private void Note(Place place, bool readsLetter)
    {
        if (_difference is null || (_differenceReadsLetter && !readsLetter))
        {
            (_difference, _differenceReadsLetter) = (place, readsLetter);
        }
    }

    private void Reach(int first, int second, Place from)
    {
        if (_links.Join(first, second))
        {
            _visits.Add(new(first, second, from));
        }
    }

    /// <summary>Wraps the difference in one step for each visit on the way back to the first.</summary>
    private Formula FormulaOf(Place place, CancellationToken cancellation)
    {
        var formula = new ValueDifferences(system, ids, _pool, null).Of(place.Node, place.Yes, place.No, contrasts: true);
        for (; place.Node is not null; place = _visits[place.Visit].From)
        {
            cancellation.Checkpoint();
            var (node, at, _) = Formulas.ValuesOf(_visits[place.Visit].First, _visits[place.Visit].Second);
            formula = Formulas.Step(node, Leading(node, at, place, formula));
        }

        return formula;
    }

    /// <summary>Says of a value that a formula holds at a place inside it.</summary>
    private Formula Leading(Functor node, int at, Place place, Formula there)
    {
        if (node == place.Node)
        {
            return there;
        }

        var (index, holder) = (-1, default(Piece));
        foreach (var part in system.PartsOf(node, at))
        {
            if (part.At > place.Yes)
            {
                break;
            }

            (index, holder) = (index + 1, part);
        }

        var inside = Leading(holder.Node, holder.At, place, there);
        return node.Kind switch
        {
            FunctorKind.Sum => Formulas.Case(node, system.Words[at], inside),
            FunctorKind.Set => Formulas.Entry(node, holder.At, inside),
            _ => Formulas.Part(node, index, inside),
        };
    }

    /// <summary>Two values that stand at the same place in the states of a visit.</summary>
    private readonly record struct Place(int Visit, Functor Node, int Yes, int No);

    private readonly record struct Visit(int First, int Second, Place From);
}
