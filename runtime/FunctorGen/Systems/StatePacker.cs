using System.Runtime.CompilerServices;

namespace FunctorGen.Systems;

/// <summary>Turns the states in a builder's lists into runs of <see cref="ShapedStates"/>, in place. Words after the last state move along.</summary>
internal sealed class StatePacker(IShapeExtractor extractor, ValueList<int> words, ValueList<int> starts)
{
    private readonly ValueList<int> _successors = new();
    private readonly ValueList<int> _positions = new();
    private int _packed;

    public ShapeTable Shapes { get; } = new();

    public long SavedWords { get; private set; }

    private int StateCount => starts.Count - 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Pack(int longestState)
    {
        _successors.Reserve(longestState);
        _positions.Reserve(longestState);
        var (items, successors, positions) = (words.Items, _successors.Items, _positions.Items);
        var (start, end) = (starts[_packed], starts[_packed]);
        for (; _packed < StateCount; _packed++)
        {
            // A state of variable width has a length or a case, so its run is no longer than its words.
            var shape = items.AsSpan(start..starts[_packed + 1]);
            var count = extractor.Extract(shape, successors, positions);
            items[end++] = Shapes.IdOf(shape, positions.AsSpan(0, count));
            foreach (var successor in successors.AsSpan(0, count))
            {
                items[end++] = successor;
            }

            (start, starts[_packed + 1]) = (starts[_packed + 1], end);
        }

        words.From(start).CopyTo(items.AsSpan(end));
        words.Count -= start - end;
        SavedWords += start - end;
    }

    /// <summary>Restores the words, once all states are packed.</summary>
    public void Unpack()
    {
        var packed = new ShapedStates(Shapes, words.Span.ToArray(), starts.Span.ToArray());
        var end = starts[StateCount];
        words.Count = 0;
        packed.Expand(StateCount, words.Extend((int)(end + SavedWords)), starts.Span);
        words.Add(packed.Runs.AsSpan(end));
    }
}
