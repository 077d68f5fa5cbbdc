namespace FunctorGen.Systems;

/// <summary>The block of each state. Blocks are numbered in the order of their first states.</summary>
internal sealed class Partition(int[] blockOf, int blockCount)
{
    public int[] BlockOf { get; } = blockOf;

    public int BlockCount { get; } = blockCount;

    /// <summary>Takes over blocks that are named by any numbers below the number of states, and numbers them in order.</summary>
    public static Partition Renumbering(int[] blockOf)
    {
        var numbersPlusOne = new int[blockOf.Length];
        var count = 0;
        foreach (ref var block in blockOf.AsSpan())
        {
            if (numbersPlusOne[block] == 0)
            {
                numbersPlusOne[block] = ++count;
            }

            block = numbersPlusOne[block] - 1;
        }

        return new(blockOf, count);
    }

    public int[] FirstStates()
    {
        var firsts = new int[BlockCount];
        for (int state = 0, next = 0; next < firsts.Length; state++)
        {
            if (BlockOf[state] == next)
            {
                firsts[next++] = state;
            }
        }

        return firsts;
    }

    /// <summary>The states sorted by block, and where each block starts among them, with the end last.</summary>
    public (int[] States, int[] Starts) Members()
    {
        var starts = new int[BlockCount + 1];
        foreach (var block in BlockOf)
        {
            starts[block]++;
        }

        for (var block = 1; block <= BlockCount; block++)
        {
            starts[block] += starts[block - 1];
        }

        var states = HugePages.Uninitialized<int>(BlockOf.Length);
        for (var state = states.Length - 1; state >= 0; state--)
        {
            states[--starts[BlockOf[state]]] = state;
        }

        return (states, starts);
    }
}
