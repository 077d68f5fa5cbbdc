using FunctorGen.Language;
using FunctorGen.Quotients;
using FunctorGen.Systems;

namespace FunctorGen.Explanations;

/// <summary>
/// Keeps exact signatures of states up to date at a cost for each successor that moves, however wide the states are.
/// Refinement never makes two values equal again, so two are equal exactly if they were a level ago and have changed
/// alike. A value that changes is therefore numbered by its old id and the change.
/// </summary>
internal sealed class TrackedValues
{
    private readonly EncodedSystem _system;
    private readonly WeightTotals _totals;
    private readonly Cell?[] _roots;
    private readonly Cell?[] _firstMention;
    private readonly List<Cell>[] _staleByHeight;
    private readonly SequenceTable<long> _changes = new();
    private readonly ValueList<long> _change = new();
    private readonly List<ClassTotal> _shrunk = [];

    // Above all ids that values start with.
    private long _firstFreeId = 1L << 32;

    /// <summary>Starts to track some states, whose signatures compare only with each other.</summary>
    public TrackedValues(EncodedSystem system, IEnumerable<int> states, ValueIds ids)
    {
        (_system, _totals) = (system, new(system.Schema));
        (_roots, _firstMention) = (new Cell?[system.StateCount], new Cell?[system.StateCount]);
        _staleByHeight = [.. Enumerable.Range(0, system.Schema.Root.Depth + 1).Select(_ => new List<Cell>())];
        foreach (var state in states)
        {
            _roots[state] = Build(new(system.Schema.Root, system.StartOf(state), 1), null, ids);
        }
    }

    /// <summary>Nothing tells how the value of a user's functor changes with one element.</summary>
    public static bool CanTrack(Schema schema) => !Array.Exists(schema.Nodes, node => node is { Kind: FunctorKind.Custom, MostStates: > 0 });

    /// <summary>Null for a state that is not tracked.</summary>
    public long? SignatureOf(int state) => _roots[state]?.Id;

    /// <summary>Notes that a state is in a new block.</summary>
    public void Move(int state, int block)
    {
        for (var mention = _firstMention[state]; mention is not null; mention = mention.NextMention)
        {
            Renumber(mention, block);
        }
    }

    /// <summary>Brings the signatures up to date with all moves of a level.</summary>
    public void EndLevel()
    {
        foreach (var stale in _staleByHeight)
        {
            foreach (var cell in stale)
            {
                Update(cell);
            }

            stale.Clear();
        }

        _firstFreeId += _changes.Count;
        _changes.Clear();
    }

    private Cell Build(Piece piece, Cell? parent, ValueIds ids)
    {
        var cell = new Cell(piece, parent) { Id = ids.Of(piece.Node, piece.At) };
        if (piece.Node.Kind == FunctorKind.State)
        {
            ref var first = ref _firstMention[_system.Words[piece.At]];
            (cell.NextMention, first) = (first, cell);
        }
        else if (piece.Node.MostStates > 0)
        {
            List<Cell> parts = [.. _system.PartsOf(piece.Node, piece.At).Select(part => Build(part, cell, ids))];
            if (piece.Node.IsCollection)
            {
                Classify(piece.Node, parts).ForEach(total => total.TakeChange());
            }
        }

        return cell;
    }

    private void Renumber(Cell cell, long id)
    {
        cell.Id = id;
        if (cell.Parent is not { } parent)
        {
            return;
        }

        if (parent.FirstChanged is null)
        {
            _staleByHeight[parent.Piece.Node.Depth].Add(parent);
        }

        (cell.NextChanged, parent.FirstChanged) = (parent.FirstChanged, cell);
    }

    private void Update(Cell cell)
    {
        List<Cell> changed = [];
        for (var part = cell.FirstChanged; part is not null; part = part.NextChanged)
        {
            changed.Add(part);
        }

        cell.FirstChanged = null;
        _change.Count = 0;
        if (cell.Piece.Node.IsCollection)
        {
            WriteTotals(cell.Piece.Node, changed);
        }
        else
        {
            WriteParts(changed);
        }

        // Weights that cancel out change nothing.
        if (_change.Count > 0)
        {
            _change.Add(cell.Id);
            _change.Add(cell.Piece.Node.Index);
            Renumber(cell, _firstFreeId + _changes.Intern(_change.From(0)));
        }
    }

    private void WriteParts(List<Cell> changed)
    {
        changed.Sort((left, right) => left.Rank.CompareTo(right.Rank));
        foreach (var part in changed)
        {
            _change.Add(part.Rank);
            _change.Add(part.Id);
        }
    }

    /// <summary>Writes each class whose total is not what it was: first the old ones, then the new.</summary>
    private void WriteTotals(Functor node, List<Cell> changed)
    {
        _shrunk.Clear();
        foreach (var element in changed)
        {
            if (element.Class!.Remove(element.Slot))
            {
                _shrunk.Add(element.Class);
            }
        }

        _shrunk.Sort((left, right) => left.Id.CompareTo(right.Id));
        foreach (var total in _shrunk.Concat(Classify(node, changed)))
        {
            if (total.TakeChange())
            {
                _change.Add(total.Id);
                _change.Add(total.Value is null ? 0 : 1);
                _change.Add(total.Value ?? 0);
            }
        }
    }

    /// <summary>Puts elements into classes by id. An id is new when it is given, so no class ever gains an element.</summary>
    private List<ClassTotal> Classify(Functor node, List<Cell> elements)
    {
        List<ClassTotal> classes = [];
        elements.Sort((left, right) => left.Id.CompareTo(right.Id));
        for (int start = 0, end = 0; start < elements.Count; start = end)
        {
            while (end < elements.Count && elements[end].Id == elements[start].Id)
            {
                end++;
            }

            var weights = new int[end - start];
            for (var slot = 0; slot < weights.Length; slot++)
            {
                weights[slot] = elements[start + slot].Piece.Label;
            }

            classes.Add(new(elements[start].Id, node, weights, _totals, _system.Schema));
            for (var slot = 0; slot < weights.Length; slot++)
            {
                (elements[start + slot].Class, elements[start + slot].Slot) = (classes[^1], slot);
            }
        }

        return classes;
    }

    /// <summary>A value inside a tracked state.</summary>
    private sealed class Cell(Piece piece, Cell? parent)
    {
        public Piece Piece { get; } = piece;

        public Cell? Parent { get; } = parent;

        /// <summary>Which part of its parent it is.</summary>
        public int Rank { get; } = parent is null ? 0 : parent.PartCount++;

        public long Id { get; set; }

        /// <summary>For a successor: the next value that is the same state.</summary>
        public Cell? NextMention { get; set; }

        /// <summary>The parts that changed in this level are a list that starts here.</summary>
        public Cell? FirstChanged { get; set; }

        public Cell? NextChanged { get; set; }

        /// <summary>For an element: the equal ones in its collection.</summary>
        public ClassTotal? Class { get; set; }

        public int Slot { get; set; }

        private int PartCount { get; set; }
    }
}
