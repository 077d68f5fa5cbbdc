namespace FunctorGen.Formats.Att;

/// <summary>
/// The texts that follow the states of arcs, or of final states, in the order of the file. Only all of them together
/// tell what the columns mean. A text may be here more than once, which spares a table that all threads share.
/// </summary>
internal sealed class Tails
{
    private readonly ValueList<byte> _bytes = new();
    private readonly ValueList<int> _ends = new();
    private readonly ValueList<long> _offsets = new();

    public int Count => _ends.Count;

    public ReadOnlySpan<byte> this[int number] => _bytes.Span[(number == 0 ? 0 : _ends[number - 1]).._ends[number]];

    /// <summary>Where in the file the first column of a tail is.</summary>
    public long OffsetOf(int number) => _offsets[number] + 1;

    public int Add(ReadOnlySpan<byte> tail, long offset)
    {
        _bytes.Add(tail);
        _ends.Add(_bytes.Count);
        _offsets.Add(offset);
        return Count - 1;
    }

    /// <summary>Makes room for all, given the share of the file that is done, since doubling leaves copies behind.</summary>
    public void Expect(double share)
    {
        Expect(_bytes, share);
        Expect(_ends, share);
        Expect(_offsets, share);
    }

    private static void Expect<T>(ValueList<T> list, double share)
        where T : unmanaged
    {
        // Most files soon have shown all their tails, so the share is trusted only so far.
        const int MostGrowth = 16;
        var expected = list.Count * Math.Min(1 / share, MostGrowth);
        if (expected > list.Items.Length)
        {
            list.Reserve((long)(2 * expected));
        }
    }
}
