using FunctorGen.Engine;
using FunctorGen.Systems;

namespace FunctorGen.Equivalences;

/// <summary>
/// Rounds of refinement on the engine's partition, for an equivalence that says which states to look at and gives each an exact key.
/// The largest part of a block keeps its number, so a state moves at most log n times.
/// </summary>
internal abstract class KeyedRounds
{
    // The blocks and the pins outlast the tables of the rounds.
    private readonly Arena _lasting;
    private int _firstNew;

    /// <param name="system">The states, of which there is at least one.</param>
    /// <param name="initial">Their first blocks, named by numbers below the number of states.</param>
    /// <param name="settings">The threads, and who hears of progress.</param>
    protected KeyedRounds(EncodedSystem system, ReadOnlySpan<int> initial, RunSettings settings)
    {
        Memory = settings.Scope.NewArena(system.StateCount);
        _lasting = settings.Scope.NewArena(states: 0);
        Run = new(new(system, _lasting), settings, _lasting.Uninitialized<int>(system.StateCount), Memory);
        initial.CopyTo(Run.BlockOf.Span);
        Partition = new(Memory, Run.BlockOf);
        States = Memory.Uninitialized<int>(system.StateCount + 1);
        Keys = Memory.Uninitialized<ulong>(system.StateCount);
    }

    protected RefinablePartition Partition { get; }

    protected ReadOnlySpan<int> Blocks => Run.BlockOf.Span;

    /// <summary>Whether a round that splits nothing is not the last.</summary>
    protected virtual bool HasMoreToList => false;

    protected Run Run { get; }

    protected Arena Memory { get; }

    /// <summary>The states of this round.</summary>
    protected NativeArray<int> States { get; }

    protected NativeArray<ulong> Keys { get; }

    /// <summary>Runs rounds until nothing splits.</summary>
    /// <param name="nodeOf">For each state of the user's, the one here that stands for it. Null if they are the same.</param>
    public Partition Settle(int[]? nodeOf)
    {
        while (!TryFinishOtherwise() && Next())
        {
        }

        var blocks = HugePages.Uninitialized<int>(nodeOf?.Length ?? Run.StateCount);
        for (var state = 0; state < blocks.Length; state++)
        {
            blocks[state] = Run.BlockOf[nodeOf?[state] ?? state];
        }

        // The rounds are over, so their memory can go.
        Memory.Release();
        _lasting.Release();
        var partition = BlockNumbers.Compact(blocks, Memory);
        Memory.Release();
        return partition;
    }

    /// <summary>Runs rounds until two states are apart, which they must be in the end. Level 1 has the first blocks.</summary>
    public BlockHistory HistoryUntilApart(int first, int second)
    {
        var history = new BlockHistory(Run.StateCount);
        history.Record(Partition, level: 1);
        for (var (level, isOpen) = (2, true); isOpen && Run.BlockOf[first] == Run.BlockOf[second]; level++)
        {
            isOpen = Next();
            history.Record(Partition, level);
        }

        Memory.Release();
        _lasting.Release();
        return history;
    }

    /// <summary>Asked before each round of <see cref="Settle"/>. Returns whether it has found the final blocks of the run in another way.</summary>
    protected virtual bool TryFinishOtherwise() => false;

    /// <summary>Lists states, each of which differs from all unlisted ones of its block, and returns how many.</summary>
    /// <param name="firstNew">The first of the blocks that the last round made, or 0 in the first round.</param>
    protected abstract int List(int firstNew);

    /// <summary>Gives the listed states keys other than 0. Two of one block get the same exactly when their signatures are equal.</summary>
    protected abstract void Key(int count);

    /// <summary>Lists all states that share their block.</summary>
    protected int ListAll()
    {
        for (var state = 0; state < Run.StateCount; state++)
        {
            States[state] = state;
        }

        return Partition.DropSingletons(States, Run.StateCount);
    }

    private bool Next()
    {
        Run.Checkpoint(Partition.Count);
        var count = List(_firstNew);
        Key(count);
        _firstNew = Partition.Count;
        Partition.Split(States, Keys, count);
        Run.Settings.Rounds++;
        return (Partition.Count > _firstNew || HasMoreToList) && Partition.Count < Run.StateCount;
    }
}
