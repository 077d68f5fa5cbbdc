using System.Runtime.CompilerServices;

namespace FunctorGen.Systems;

/// <summary>Some whole states that one thread has encoded, on their way into a <see cref="SystemBuilder"/>.</summary>
/// <param name="packer">Lets that thread do the packing too. Null if the builder keeps words.</param>
internal sealed class StateBatch(StatePacker? packer = null)
{
    private int _firstPacked;

    public ValueList<int> Words { get; } = new(1 << 10);

    /// <summary>What the file calls each state.</summary>
    public ValueList<int> Names { get; } = new(1 << 8);

    /// <summary>Where the words of each state end.</summary>
    public ValueList<int> Ends { get; } = new(1 << 8);

    /// <summary>Once it is packed, the same states as the runs of <see cref="ShapedStates"/>.</summary>
    public ValueList<int> Runs { get; } = new();

    public ValueList<int> RunEnds { get; } = new();

    public int Count => Ends.Count;

    public Span<int> this[int index] => Words.Span[StartOf(index)..Ends[index]];

    public int StartOf(int index) => index == 0 ? 0 : Ends[index - 1];

    public void Clear() => Words.Count = Names.Count = Ends.Count = Runs.Count = RunEnds.Count = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndState(int name) => EndState(name, Words.Count);

    /// <summary>Ends a state whose words were written along with those of later ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndState(int name, int end)
    {
        Names.Add(name);
        Ends.Add(end);
    }

    /// <summary>The index after the states, from one on, whose names count up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int EndOfConsecutive(int first)
    {
        var names = Names.Span;
        var end = first + 1;
        while (end < names.Length && names[end] - names[end - 1] == 1)
        {
            end++;
        }

        return end;
    }

    /// <summary>Whether a range of the states is packed.</summary>
    public bool IsPacked(int first, int end) => first >= _firstPacked && end <= RunEnds.Count;

    /// <summary>Packs the states as they are now, unless that would be in vain.</summary>
    public void Pack() => Pack(0, Count);

    /// <summary>Packs only a range of the states. The others get empty runs, or none.</summary>
    public void Pack(int first, int end)
    {
        (Runs.Count, RunEnds.Count, _firstPacked) = (0, 0, first);
        if (first < end && packer is { Shapes.IsGivenUp: false })
        {
            RunEnds.Extend(first).Clear();
            packer.Pack(Words.Span, StartOf(first), Ends.Span[first..end], Runs, RunEnds);
        }
    }
}
