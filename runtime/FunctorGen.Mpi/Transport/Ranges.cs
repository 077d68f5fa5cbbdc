namespace FunctorGen.Mpi.Transport;

/// <summary>Numbers the things of all ranks in a row: first those of rank 0, then those of rank 1, and so on.</summary>
internal sealed class Ranges
{
    private readonly long[] _starts;

    /// <summary>Collective.</summary>
    public Ranges(Communicator ranks, int count)
    {
        var total = 0L;
        _starts = [0, .. ranks.Gather(count).Select(other => total += other)];
        (First, Count) = (_starts[ranks.Rank], count);
    }

    /// <summary>The number of this rank's first.</summary>
    public long First { get; }

    /// <summary>How many this rank has.</summary>
    public int Count { get; }

    public long Total => _starts[^1];

    public bool IsOwn(long number) => (ulong)(number - First) < (ulong)Count;

    /// <summary>The rank that has a number, and its index there.</summary>
    public (int Rank, int Index) Find(long number)
    {
        var rank = 0;
        for (var length = _starts.Length - 1; length > 1; length -= length / 2)
        {
            rank += _starts[rank + (length / 2)] <= number ? length / 2 : 0;
        }

        return (rank, (int)(number - _starts[rank]));
    }

    /// <summary>Collective. Asks the owners of some numbers about them. A negative number asks nothing.</summary>
    public void AskOwners(Post post, int count, Func<int, long> numberOf, Action<int, Outbox> answer, Receiver take) => post.Ask(
        count,
        question =>
        {
            if (numberOf(question) is >= 0 and var number && Find(number) is var (rank, index))
            {
                post.To(rank).Put(index);
            }
        },
        (ref letter) => letter.Take<int>(),
        answer,
        take);

    /// <summary>Collective. What the owners of some numbers have for them.</summary>
    public long[] Fetch(Post post, int count, Func<int, long> numberOf, Func<int, long> valueAt)
    {
        var values = new long[count];
        AskOwners(post, count, numberOf, (index, box) => box.Put(valueAt(index)), (question, ref letter) => values[question] = letter.Take<long>());
        return values;
    }
}
