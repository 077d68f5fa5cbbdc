namespace FunctorGen.Formats.Parts;

/// <summary>Takes a message, and the rank that sent it.</summary>
internal delegate void MessageReceiver(int sender, ReadOnlySpan<byte> message);

/// <summary>What a reader needs of an MPI job. All ranks call each method together, but for <see cref="Send"/>.</summary>
internal interface IRanks
{
    int Rank { get; }

    int Size { get; }

    /// <summary>Each rank's value.</summary>
    long[] Gather(long value);

    bool Any(bool condition);

    /// <summary>Runs a step of reading. If it fails anywhere, all ranks throw the failure that comes first in the file.</summary>
    void Together(Action work);

    /// <summary>Runs a step that may <see cref="Send"/>, and delivers the messages of all ranks, each sender's in order.</summary>
    void Exchange(Action step, MessageReceiver receive);

    void Send(int rank, ReadOnlySpan<byte> message);

    /// <summary>Enters the names of this rank's states into a table that all ranks share.</summary>
    IStateDirectory Publish(int stateCount, Func<int, byte[]> nameOf);
}

/// <summary>The names of the states of all ranks.</summary>
internal interface IStateDirectory
{
    /// <summary>The first of this rank's states whose name an earlier state has, with that state's number among all.</summary>
    (int State, long Earlier)? Repeated { get; }

    /// <summary>Collective. The number among all states of each name, or -1.</summary>
    long[] Look(int count, Func<int, byte[]> nameOf);
}
