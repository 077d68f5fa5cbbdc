using FunctorGen.Formats.Parts;
using FunctorGen.Formats.Text;
using FunctorGen.Mpi.Transport;

namespace FunctorGen.Mpi.Files;

/// <summary>Joins the ranks' texts in a nameless temporary file on rank 0, so that nothing is shown before all of it is there.</summary>
internal sealed class Collector(Post post) : IJoinedText, IDisposable
{
    private readonly Communicator _ranks = post.Ranks;
    private readonly Stream _joined = post.Ranks.Rank == 0 ? Spool.TemporaryFile() : Stream.Null;

    public void AddOnce(Action<TextOutput> write) => Add(_ranks.Rank == 0 ? 1 : 0, (_, output) => write(output));

    public void Add(int count, Action<int, TextOutput> write, Func<int, long>? keyOf = null)
    {
        using var piece = new MemoryStream();
        var (output, length, next) = (new TextOutput(piece), new ValueList<byte>(), 0);
        if (_ranks.Rank == 0)
        {
            Merge(Fetch);
            return;
        }

        for (var batch = new ValueList<byte>(); ;)
        {
            Fill(batch);
            length.Count = 0;
            new Outbox(length).Put(batch.Count);
            _ranks.Transfer(length, 0, isSending: true);
            _ranks.Transfer(batch, 0, isSending: true);
            if (batch.Count == 0)
            {
                return;
            }
        }

        void Fill(ValueList<byte> batch)
        {
            for (batch.Count = 0; next < count && batch.Count < post.BytesForEach; next++)
            {
                piece.Position = 0;
                write(next, output);
                output.Flush();
                new Outbox(batch).Put(keyOf?.Invoke(next) ?? 0).PutBytes(piece.GetBuffer().AsSpan(0, (int)piece.Position));
            }
        }

        void Fetch(int rank, ValueList<byte> batch)
        {
            if (rank == 0)
            {
                Fill(batch);
                return;
            }

            length.Count = batch.Count = 0;
            length.Extend(sizeof(int));
            _ranks.Transfer(length, rank, isSending: false);
            batch.Extend(new Letter(length.Span).Take<int>());
            _ranks.Transfer(batch, rank, isSending: false);
        }
    }

    public void CopyTo(TextOutput output)
    {
        var buffer = new byte[1 << 16];
        for (_joined.Position = 0; _joined.Read(buffer) is > 0 and var count;)
        {
            output.Write(buffer.AsSpan(0, count));
        }
    }

    public void Dispose() => _joined.Dispose();

    private void Merge(Action<int, ValueList<byte>> fetch)
    {
        var (batches, unread, output) = (Post.ForEach<byte>(_ranks.Size), new int[_ranks.Size], new TextOutput(_joined));
        var heads = new PriorityQueue<int, (long Key, int Rank)>();
        for (var rank = 0; rank < batches.Length; rank++)
        {
            Queue(rank);
        }

        while (heads.TryDequeue(out var rank, out _))
        {
            var letter = Rest(rank);
            letter.Take<long>();
            output.Write(letter.TakeBytes());
            unread[rank] = letter.Length;
            Queue(rank);
        }

        output.Flush();

        Letter Rest(int rank) => new(batches[rank].Span[^unread[rank]..]);

        void Queue(int rank)
        {
            if (unread[rank] == 0)
            {
                fetch(rank, batches[rank]);
                unread[rank] = batches[rank].Count;
            }

            if (unread[rank] > 0)
            {
                heads.Enqueue(rank, (Rest(rank).Take<long>(), rank));
            }
        }
    }
}
