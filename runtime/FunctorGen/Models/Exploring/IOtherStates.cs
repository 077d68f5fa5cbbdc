namespace FunctorGen.Models;

/// <summary>The states of a system that other processes hold. Each that is referred to gets a slot, numbered after the encoder's own states.</summary>
internal interface IOtherStates
{
    /// <summary>The index among all states of the first that is encoded here.</summary>
    long First { get; }

    long Total { get; }

    int SlotOf(long index);

    /// <summary>The slot of a key, which a member of one of the encoder's own states holds.</summary>
    int SlotOf(string key, int state, string member);
}
