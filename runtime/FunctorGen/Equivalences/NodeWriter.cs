using System.Runtime.CompilerServices;

namespace FunctorGen.Equivalences;

/// <summary>Writes the words of one node of a <see cref="SilentGraph"/> after another. Most repeats of a step are dropped.</summary>
/// <param name="arena">Where the memory comes from.</param>
/// <param name="nodeCount">The number of all nodes.</param>
/// <param name="mostWords">The most that it may have to write.</param>
internal sealed class NodeWriter(Arena arena, int nodeCount, long mostWords)
{
    private readonly NativeArray<int> _words = arena.Uninitialized<int>(mostWords);
    private readonly NativeArray<int> _others = arena.Growing<int>(mostWords);

    // For each node: one more than the last node with a step into it, and the label of that step.
    private readonly NativeArray<(int Source, int Label)> _lastInto = arena.Zeroed<(int, int)>(nodeCount);
    private int _mark;
    private int _start;
    private int _end;
    private int _otherCount;

    public ReadOnlySpan<int> Words => _words.Slice(0, _end);

    public void Begin(int node) => (_mark, _start, _otherCount) = (node + 1, _end++, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddQuiet(int target)
    {
        _words[_end] = target;
        _end += OneIfNew(SilentGraph.Silent, target);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddOther(int label, int target)
    {
        (_others[_otherCount], _others[_otherCount + 1]) = (label, target);
        _otherCount += 2 * OneIfNew(label, target);
    }

    /// <summary>Returns how many words the node has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int End()
    {
        var (words, others, end) = (_words, _others, _end);
        words[_start] = end - _start - 1;
        words[end++] = _otherCount / 2;
        for (var at = 0; at < _otherCount; at++)
        {
            words[end++] = others[at];
        }

        _end = end;
        return end - _start;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int OneIfNew(int label, int target)
    {
        ref var last = ref _lastInto[target];
        var isNew = last.Source != _mark | last.Label != label;
        last = (_mark, label);
        return Branchless.OneIf(isNew);
    }
}
