using FunctorGen.Kernels;
using FunctorGen.Language;
using FunctorGen.Systems;

namespace FunctorGen.Quotients;

/// <summary>
/// Copies states with their successors mapped. Elements that the map makes equal are merged into the first of them,
/// and those whose weights total zero are dropped.
/// </summary>
internal sealed unsafe class ImageWriter
{
    private readonly EncodedSystem _system;
    private readonly WeightTotals _totals;
    private readonly int* _words;
    private readonly int* _map;
    private readonly InterpretedKernel _shapes;
    private readonly ExactForms _forms;
    private readonly HashScratch _scratch;
    private readonly RepeatTable<bool> _repeats = new();
    private readonly SystemBuilder _output;
    private readonly ValueList<int>? _origins;
    private readonly ValueList<Element> _elements = new();
    private readonly ValueList<ExactEntry> _byValue = new();
    private readonly ValueList<int> _labels = new();

    private ImageWriter(EncodedSystem system, int* words, int* map, bool trackOrigins)
    {
        var schema = system.Schema;
        _system = system;
        _totals = new(schema);
        _words = words;
        _map = map;
        _shapes = new(schema);
        _forms = new(new Attempt(schema));
        _scratch = new(_forms.Attempt);
        _output = new(schema);
        _origins = trackOrigins ? new() : null;
    }

    public static Quotient Write(EncodedSystem system, int[] states, int[] map, bool trackOrigins)
    {
        // Shaped states are expanded one at a time, into a system of their own, unless positions in the whole are asked for.
        var shaped = trackOrigins ? null : system.Shaped;
        var source = shaped is null ? system : new(system.Schema, new int[system.LongestState], [0], 0, system.LongestState);
        fixed (int* words = source.Words, mapped = map)
        {
            var writer = new ImageWriter(source, words, mapped, trackOrigins);
            writer._output.Reserve(states.Length, states.Sum(system.LengthOf));
            foreach (var state in states)
            {
                writer._forms.Clear();
                shaped?.Expand(state, source.Words);
                writer.Copy(system.Schema.Root, shaped is null ? system.StartOf(state) : 0);
                writer._output.EndState();
            }

            return new(writer._output.Build(), states, writer._origins?.Span.ToArray());
        }
    }

    /// <summary>Copies the value at a position, and returns the position after it.</summary>
    private int Copy(Functor node, int at)
    {
        switch (node.Kind)
        {
            case FunctorKind.State:
                return Emit(_map[_words[at]], at);
            case FunctorKind.Number or FunctorKind.Finite:
                return Emit(_words[at], at);
            case FunctorKind.Sum:
                return Copy(node.Children[_words[at]], Emit(_words[at], at));
            case FunctorKind.Product:
                foreach (var part in node.Children)
                {
                    at = Copy(part, at);
                }

                return at;
            case FunctorKind.Exponent or FunctorKind.List:
                var count = node.Kind == FunctorKind.List ? _words[at] : node.Size;
                for (at = node.Kind == FunctorKind.List ? Emit(count, at) : at; count > 0; count--)
                {
                    at = Copy(node.Element, at);
                }

                return at;
            case FunctorKind.Custom when !node.HasLabels:
                return CopyCanonical(node, at);
            default:
                return IsPlainToCopy(node, at) ? CopyElements(node, at) : CopyMerging(node, at);
        }
    }

    /// <summary>Whether no weight is zero and the elements stay distinct, which different hashes prove.</summary>
    private bool IsPlainToCopy(Functor node, int at)
    {
        var count = _words[at];
        if (node.Basic is not (BasicFunctorKind.Powerset or BasicFunctorKind.NumberSums) || _system.Schema.Extensions[node.Index] is not null)
        {
            return false;
        }

        if (count <= 1 && !node.HasLabels)
        {
            return true;
        }

        var repeats = _repeats.Begin(count);
        var (shape, hasLabels) = (_shapes[node.Element], node.HasLabels);
        for (var cursor = _words + at + 1; count > 0; count--)
        {
            var walker = new SignatureWalker(cursor, null, _map, _scratch);
            shape.Walk(ref walker);
            cursor = walker.Cursor;
            repeats.Find(walker.Key, out var isRepeat);
            if (isRepeat != 0 || (hasLabels && *cursor++ == 0))
            {
                return false;
            }
        }

        return true;
    }

    private int CopyElements(Functor node, int at)
    {
        var (element, hasLabels, count) = (node.Element, node.HasLabels, _words[at]);
        for (at = Emit(count, at); count > 0; count--)
        {
            at = Copy(element, at);
            at = hasLabels ? Emit(_words[at], at) : at;
        }

        return at;
    }

    private int CopyMerging(Functor node, int at)
    {
        var first = _elements.Count;
        var cursor = _words + at + 1;
        _byValue.Count = 0;
        for (var count = _words[at]; count > 0; count--)
        {
            var position = (int)(cursor - _words);
            _byValue.Add(new ExactEntry(_forms.IdOf(_shapes[node.Element], new(cursor), new(_map), out var length), _elements.Count));
            cursor += length;
            _elements.Add(new Element(position, node.HasLabels ? *cursor++ : 0));
        }

        // A bag keeps its repeats, and the labels of a user's functor cannot be added.
        var kept = node.Kind is FunctorKind.Bag or FunctorKind.Custom ? _words[at] : Merge(node);
        Emit(kept, at);
        for (var i = first; i < first + _words[at]; i++)
        {
            if (_elements[i] is { Position: >= 0 } element)
            {
                var end = Copy(node.Element, element.Position);
                if (node.HasLabels)
                {
                    Emit(element.Label, end);
                }
            }
        }

        _elements.Count = first;
        return (int)(cursor - _words);
    }

    /// <summary>Writes the user's canonical form, with the first element that has each of its ids.</summary>
    private int CopyCanonical(Functor node, int at)
    {
        var (hasGroups, positions) = (node.Element.Kind == FunctorKind.Group, new Dictionary<long, Piece>());
        var groups = (hasGroups ? _system.PartsOf(node, at) : [new(node, at, 1)]).Select(group => _system.PartsOf(group.Node, group.At).Select(element =>
        {
            long id = _forms.IdOf(_shapes[element.Node], new WordPointer(_words + element.At), new WordPointer(_map));
            positions.TryAdd(id, element);
            return id;
        }).ToList()).ToList();
        _system.Schema.Extensions[node.Index]!.Canonicalize!(groups);
        if (hasGroups)
        {
            Emit(groups.Count, at);
        }

        foreach (var group in groups)
        {
            Emit(group.Count, at);
            group.ForEach(id => Copy(positions[id].Node, positions[id].At));
        }

        return _system.EndOf(node, at);
    }

    /// <summary>Strikes off all but the first of each run of equal elements, gives that their total, and returns how many are left.</summary>
    private int Merge(Functor node)
    {
        var rest = _byValue.Span;
        ExactEntry.Sort(rest);
        var kept = 0;
        while (!rest.IsEmpty)
        {
            var run = ExactEntry.TakeRun(ref rest);
            var position = _elements[run[0].Label].Position;
            _labels.Count = 0;
            foreach (var entry in run)
            {
                _labels.Add(_elements[entry.Label].Label);
                _elements[entry.Label].Position = -1;
            }

            if ((node.HasLabels ? _totals.Of(node, _labels.Span) : 0) is { } total)
            {
                _elements[run[0].Label] = new(position, total);
                kept++;
            }
        }

        return kept;
    }

    private int Emit(int word, int origin)
    {
        _output.Words.Add(word);
        _origins?.Add(origin);
        return origin + 1;
    }

    private record struct Element(int Position, int Label);
}
