namespace FunctorGen;

/// <summary>How far a minimization has come.</summary>
public readonly record struct MinimizeProgress
{
    internal MinimizeProgress(int stateCount, int blockCount, bool isComplete) =>
        (StateCount, BlockCount, IsComplete) = (stateCount, blockCount, isComplete);

    /// <summary>The number of states. In a search of traces it is the pairs or sets of states met so far, and there are no blocks yet.</summary>
    public int StateCount { get; }

    /// <summary>The number of blocks so far. It only grows.</summary>
    public int BlockCount { get; }

    /// <summary>Whether <see cref="BlockCount"/> is final.</summary>
    public bool IsComplete { get; }
}
