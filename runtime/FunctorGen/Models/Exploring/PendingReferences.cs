using System.Runtime.CompilerServices;

namespace FunctorGen.Models;

/// <summary>
/// A queue of the successors whose words are yet to get their indices. Each waits until the encoder runs out of states,
/// so that an object is fetched from memory once, to be both looked up and read. In a batch those fetches overlap.
/// States are numbered in the same order as if each were looked up at once.
/// </summary>
internal sealed class PendingReferences<TState>(StateRoster<TState> roster, ValueList<int> words)
{
    private const int BatchSize = 16;

    /// <summary>Keeps the queue of a dense graph small. Beyond it, successors are looked up before their turn.</summary>
    private const int MostWaiting = 1 << 18;

    /// <summary>The collections of an object tend to lie just behind it. Of one that is known, only the hash code is read.</summary>
    private const int LinesOfNewState = 8;

    // A ring whose length is a power of two.
    private Pending[] _ring = new Pending[4 * BatchSize];
    private int _first;
    private bool _mostWereNew;

    public int Count { get; private set; }

    /// <summary>Reserves the next word for a successor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(TState state)
    {
        if (Count == _ring.Length)
        {
            MakeRoom();
        }

        ref var pending = ref At(Count++);
        pending.State = state;
        pending.Position = words.Count;
        words.Add(0);
    }

    /// <summary>Looks up the few that have waited longest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ResolveSome()
    {
        var (table, size) = (roster.References!, Math.Min(Count, BatchSize));
        var (known, lines) = (roster.States.Count, _mostWereNew ? LinesOfNewState : 1);
        for (var i = 0; i < size; i++)
        {
            if (i + BatchSize < Count)
            {
                Prefetching.From(At(i + BatchSize).State!, lines);
            }

            At(i).Hash = table.Announce(At(i).State!);
        }

        for (var i = 0; i < size; i++)
        {
            ref var pending = ref At(i);
            words[pending.Position] = roster.IndexOf(pending.State, pending.Hash);
        }

        _mostWereNew = 2 * (roster.States.Count - known) > size;
        _first = (_first + size) & (_ring.Length - 1);
        Count -= size;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Pending At(int place) => ref _ring[(_first + place) & (_ring.Length - 1)];

    private void MakeRoom()
    {
        if (Count == MostWaiting)
        {
            ResolveSome();
            return;
        }

        var larger = new Pending[2 * Count];
        _ring.AsSpan(_first).CopyTo(larger);
        _ring.AsSpan(0, _first).CopyTo(larger.AsSpan(Count - _first));
        (_ring, _first) = (larger, 0);
    }

    private struct Pending
    {
        public TState State;
        public int Position;
        public uint Hash;
    }
}
