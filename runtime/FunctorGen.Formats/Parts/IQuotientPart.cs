using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Parts;

/// <summary>One rank's part of a quotient. A successor is a slot, which stands for a state of any rank. All methods are collective.</summary>
internal interface IQuotientPart
{
    /// <summary>This rank's states, without names.</summary>
    SystemFile File { get; }

    /// <summary>Those of them that are to be written.</summary>
    int[] Kept { get; }

    /// <summary>How many states all ranks write.</summary>
    long StateCount { get; }

    /// <summary>Whether the initial states are the file's own, and so have its initial weights.</summary>
    bool KeepsStart { get; }

    long Sum(long value);

    /// <summary>The number in the whole quotient of the state in each slot.</summary>
    long[] NumbersOfSlots();

    /// <summary>The numbers in the whole quotient of the initial states, which may repeat.</summary>
    long[] NumbersOfStarts();

    /// <summary>This rank's state that is the initial one at an index, or -1 if that is another rank's. Not collective.</summary>
    int OwnStartAt(int index);

    /// <summary>Gives a writer of the name of the state in a slot.</summary>
    Action<int, TextOutput> NamesOfSlots();
}

/// <summary>A text to which all ranks contribute. All methods are collective.</summary>
internal interface IJoinedText
{
    /// <summary>Appends a text that only rank 0 writes.</summary>
    void AddOnce(Action<TextOutput> write);

    /// <summary>Appends the pieces of all ranks in the order of their keys, and among equal keys in that of the ranks.</summary>
    /// <param name="count">How many pieces this rank has.</param>
    /// <param name="write">Writes one.</param>
    /// <param name="keyOf">Keys that never fall from piece to piece, or null if all are equal.</param>
    void Add(int count, Action<int, TextOutput> write, Func<int, long>? keyOf = null);
}
