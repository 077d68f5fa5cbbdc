using FunctorGen.Formats;
using FunctorGen.Formats.Parts;
using FunctorGen.Formats.Text;
using FunctorGen.Mpi.Transport;

namespace FunctorGen.Mpi.Files;

/// <summary>An MPI job, as the readers of files see it.</summary>
internal sealed class ReadingRanks(Post post) : IRanks
{
    private enum Failure
    {
        Mistake,
        NotUtf8,
        WiderFunctor,
        Message,
    }

    public int Rank => post.Ranks.Rank;

    public int Size => post.Ranks.Size;

    public long[] Gather(long value) => post.Ranks.Gather(value);

    public bool Any(bool condition) => post.Ranks.Any(condition);

    public void Together(Action work) => post.Together(work, Describe, Rebuild);

    public void Exchange(Action step, MessageReceiver receive) =>
        post.Send(1, _ => step(), (sender, ref letter) => receive(sender, letter.TakeBytes()));

    public void Send(int rank, ReadOnlySpan<byte> message) => post.To(rank).PutBytes(message);

    public IStateDirectory Publish(int stateCount, Func<int, byte[]> nameOf)
    {
        var names = new NameDirectory(post);
        return new StateDirectory(names, names.DefineStates(new(post.Ranks, stateCount), nameOf));
    }

    private static (int Kind, long Number, string Text)? Describe(Exception failure) => failure switch
    {
        ParseException mistake => ((int)Failure.Mistake, mistake.Offset, mistake.Message),
        NotUtf8Exception invalid => ((int)Failure.NotUtf8, invalid.Offset, ""),
        WiderFunctorException => ((int)Failure.WiderFunctor, 0, ""),
        ModelFileException => ((int)Failure.Message, 0, failure.Message),
        _ => null,
    };

    private static Exception Rebuild(int kind, long offset, string message) => (Failure)kind switch
    {
        Failure.Mistake => new ParseException(offset, message),
        Failure.NotUtf8 => new NotUtf8Exception(offset),
        Failure.WiderFunctor => new WiderFunctorException(),
        _ => new ModelFileException(message),
    };

    private sealed record StateDirectory(NameDirectory Names, (int State, long Earlier)? Repeated) : IStateDirectory
    {
        public long[] Look(int count, Func<int, byte[]> nameOf) => Names.Look(count, nameOf);
    }
}
