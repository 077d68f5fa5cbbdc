using System.Runtime.ExceptionServices;

namespace FunctorGen.Mpi.Transport;

/// <summary>Reads one message. The number is its sender, or the question that it answers.</summary>
internal delegate void Receiver(int number, ref Letter letter);

/// <summary>Reads one question, and returns a ticket by which to answer it.</summary>
internal delegate int Registrar(ref Letter letter);

/// <summary>Carries many small messages in batches of bounded size. All ranks call each method together.</summary>
/// <param name="ranks">The job.</param>
/// <param name="batchBytes">About the most that a rank sends or gets in one batch. Tests lower it.</param>
/// <param name="cancellation">Checked before each batch.</param>
internal sealed class Post(Communicator ranks, int batchBytes = 1 << 18, CancellationToken cancellation = default)
{
    private const int NoRank = -1;

    private readonly ValueList<byte>[] _outgoing = ForEach<byte>(ranks.Size);
    private readonly ValueList<byte>[] _incoming = ForEach<byte>(ranks.Size);
    private readonly ValueList<int>[] _asked = ForEach<int>(ranks.Size);
    private readonly ValueList<int>[] _tickets = ForEach<int>(ranks.Size);
    private bool _isFull;
    private int _lastRank;

    public Communicator Ranks { get; } = ranks;

    public int BatchBytes { get; } = batchBytes;

    public int BytesForEach { get; } = batchBytes / Math.Min(ranks.Size, 16);

    public static ValueList<T>[] ForEach<T>(int ranks)
        where T : unmanaged => [.. Enumerable.Range(0, ranks).Select(_ => new ValueList<T>())];

    /// <summary>Whether <see cref="Together"/> has thrown this failure on all ranks.</summary>
    public static bool IsShared(Exception failure) => failure.Data.Contains(typeof(Post));

    /// <summary>The rank that keeps track of whatever has this hash.</summary>
    public int HomeOf(ulong hash) => (int)Hashing.HighProduct(Hashing.Pair(hash, 0), (ulong)Ranks.Size);

    /// <summary>Starts a message.</summary>
    public Outbox To(int rank)
    {
        _lastRank = rank;
        _isFull |= _outgoing[rank].Count >= BytesForEach;
        return new(_outgoing[rank]);
    }

    /// <summary>Lets each number below a count write any messages, and reads those that come, each sender's in order.</summary>
    public void Send(int count, Action<int> write, Receiver read)
    {
        var next = 0;
        for (var isOpen = true; isOpen;)
        {
            cancellation.ThrowIfCancellationRequested();
            for (_isFull = false; next < count && !_isFull; next++)
            {
                write(next);
            }

            isOpen = Ranks.Exchange(_outgoing, _incoming, next < count);
            for (var sender = 0; sender < Ranks.Size; sender++)
            {
                for (var letter = new Letter(_incoming[sender].Span); !letter.IsDone;)
                {
                    read(sender, ref letter);
                }
            }
        }
    }

    /// <summary>Lets each number below a count ask at most one question. No answer is written before all questions are registered.</summary>
    public void Ask(int count, Action<int> ask, Registrar register, Action<int, Outbox> answer, Receiver take)
    {
        Send(count, Write, (sender, ref letter) => _tickets[sender].Add(register(ref letter)));
        var taken = new int[Ranks.Size];
        Send(_tickets.Max(tickets => tickets.Count), Answer, (sender, ref letter) => take(_asked[sender][taken[sender]++], ref letter));
        for (var rank = 0; rank < Ranks.Size; rank++)
        {
            _asked[rank].Count = _tickets[rank].Count = 0;
        }

        void Write(int question)
        {
            _lastRank = NoRank;
            ask(question);
            if (_lastRank != NoRank)
            {
                _asked[_lastRank].Add(question);
            }
        }

        void Answer(int turn)
        {
            for (var rank = 0; rank < _tickets.Length; rank++)
            {
                if (turn < _tickets[rank].Count)
                {
                    answer(_tickets[rank][turn], To(rank));
                }
            }
        }
    }

    /// <summary>Runs work that may fail on some ranks. If it does, all ranks throw the failure of the lowest.</summary>
    /// <param name="work">It must not talk to other ranks.</param>
    /// <param name="describe">The kind, a number and the text of a failure, or null for one that is not shared.</param>
    /// <param name="rebuild">The failure of such a description.</param>
    public void Together(Action work, Func<Exception, (int Kind, long Number, string Text)?> describe, Func<int, long, string, Exception> rebuild)
    {
        Exception? own = null, shared = null;
        try
        {
            work();
        }
        catch (Exception failure) when (describe(failure) is not null)
        {
            own = failure;
        }

        var first = Array.IndexOf(Ranks.Gather(own is null ? 0 : 1), 1);
        if (first < 0)
        {
            return;
        }

        var (kind, number, text) = own is null ? (0, 0, "") : describe(own)!.Value;
        Send(
            first == Ranks.Rank ? Ranks.Size : 0,
            rank => To(rank).Put(kind).Put(number).PutBytes(System.Text.Encoding.UTF8.GetBytes(text)),
            (_, ref letter) => shared = rebuild(letter.Take<int>(), letter.Take<long>(), System.Text.Encoding.UTF8.GetString(letter.TakeBytes())));
        var agreed = first == Ranks.Rank ? own! : shared!;
        agreed.Data[typeof(Post)] = true;
        ExceptionDispatchInfo.Throw(agreed);
    }
}
