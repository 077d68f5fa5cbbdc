namespace FunctorGen.Models;

/// <summary>Gives one slot to all successors that are named by key or index, for a state that is read on its own.</summary>
internal sealed class UnfollowedSuccessors : IOtherStates
{
    public const int Slot = -1;

    public static UnfollowedSuccessors Instance { get; } = new();

    public long First => 0;

    public long Total => long.MaxValue;

    public int SlotOf(long index) => Slot;

    public int SlotOf(string key, int state, string member) => Slot;
}
