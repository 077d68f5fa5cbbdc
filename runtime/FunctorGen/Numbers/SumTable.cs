namespace FunctorGen.Numbers;

/// <summary>
/// Numbers sums so that equal sums get equal ids. A sum is kept as its terms and found by its residue,
/// so it is worked out only when other terms come with the same residue, and never brought to lowest terms.
/// </summary>
internal sealed class SumTable(NumberTable numbers, CancellationToken cancellation)
{
    private readonly SequenceTable<ulong> _residues = new();
    private readonly ValueList<int> _terms = new(64);
    private readonly ValueList<(int Start, int Length)> _sums = new();

    /// <summary>Where the caller puts the terms of the next sum.</summary>
    public ValueList<int> Pending { get; } = new(64);

    public void Clear()
    {
        _residues.Clear();
        _terms.Count = 0;
        _sums.Count = 0;
    }

    public bool PendingIsZero(ulong residue) => residue == 0 && ExactSum.AreEqual(numbers, Pending.Span, [], cancellation);

    public int IdOfPending(ulong residue)
    {
        for (ulong collisions = 0; ; collisions++)
        {
            var id = _residues.Intern([residue, collisions]);
            if (id == _sums.Count)
            {
                _sums.Add((_terms.Count, Pending.Count));
                _terms.Add(Pending.Span);
                return id;
            }

            ref var sum = ref _sums[id];
            var terms = _terms.Span.Slice(sum.Start, sum.Length);
            if (ExactSum.AreEqual(numbers, terms, Pending.Span, cancellation))
            {
                // Keeping the shortest way to write a sum means that no long one is added up again and again.
                if (Pending.Count < sum.Length)
                {
                    Pending.Span.CopyTo(terms);
                    sum.Length = Pending.Count;
                }

                return id;
            }
        }
    }
}
