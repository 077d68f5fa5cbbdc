using System.Numerics;
using System.Runtime.CompilerServices;

namespace FunctorGen.Engine;

/// <summary>Groups a list of states by hash, on all cores. Each goes into the block named after whichever state with its hash came first.</summary>
internal sealed class HashGroups
{
    private const int Lookahead = 16;

    private readonly Run _run;
    private readonly NativeArray<uint> _allSlots;
    private readonly Action<int, int> _addChunk;
    private readonly int _chunkSize;
    private NativeArray<int> _states;
    private NativeArray<uint> _slots;
    private (int Start, int End) _range;
    private int _count;

    public HashGroups(Run run, int mostStates, Arena arena)
    {
        _run = run;
        _allSlots = arena.Uninitialized<uint>(2L * mostStates);
        Hashes = arena.Uninitialized<ulong>(mostStates);
        HasCompany = arena.Uninitialized<bool>(mostStates);
        _chunkSize = run.Settings.ChunkWords / 2;
        _addChunk = (_, chunk) =>
        {
            var start = _range.Start + (chunk * _chunkSize);
            Interlocked.Add(ref _count, Insert(start, Math.Min(_range.End, start + _chunkSize), isShared: true));
        };
    }

    /// <summary>Where the caller puts the hash of each state of the list.</summary>
    public NativeArray<ulong> Hashes { get; }

    /// <summary>For each state of the list, whether another has joined the block named after it.</summary>
    public NativeArray<bool> HasCompany { get; }

    /// <summary>The number of groups.</summary>
    public int Count => _count;

    /// <summary>Below a few chunks, passing the table between the cores costs more than it saves.</summary>
    private int MostOnOneThread => 8 * _chunkSize;

    public void Reset(NativeArray<int> states, int count)
    {
        (_states, _slots, _count) = (states, _allSlots.Take(2 * count), 0);
        _run.ForRanges(count, (start, end) =>
        {
            _slots.Span[(2 * start)..(2 * end)].Clear();
            HasCompany.Span[start..end].Clear();
        });
    }

    /// <summary>Groups a range of the list, among itself and with the ranges before.</summary>
    public void Add(int start, int end)
    {
        if (end - start <= MostOnOneThread || _run.Team.Size == 1)
        {
            for (var from = start; from < end; from += MostOnOneThread)
            {
                _run.Team.Cancellation.Checkpoint();
                _count += Insert(from, Math.Min(end, from + MostOnOneThread), isShared: false);
            }

            return;
        }

        _range = (start, end);
        _run.Team.Run((end - start + _chunkSize - 1) / _chunkSize, _addChunk);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Home(ulong hash, int size) => (int)(((hash >> 32) * (uint)size) >> 32);

    /// <summary>Returns how many of the states were the first with their hash.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Insert(int start, int end, bool isShared)
    {
        var (states, hashes, slots, hasCompany, blockOf) = (_states, Hashes, _slots, HasCompany, _run.BlockOf);

        // A slot holds an index plus one, and in its spare bits a part of the hash, which saves most visits to other hashes.
        var indexMask = BitOperations.RoundUpToPowerOf2(((uint)slots.Length / 2) + 1) - 1;
        var firsts = 0;
        for (var i = start; i < end; i++)
        {
            if (i + Lookahead < end)
            {
                slots.Prefetch(Home(hashes[i + Lookahead], slots.Length));
            }

            var hash = hashes[i];
            var tag = (uint)hash & ~indexMask;
            for (var slot = Home(hash, slots.Length); ; slot = slot + 1 == slots.Length ? 0 : slot + 1)
            {
                var held = slots[slot];
                if (held == 0 && (!isShared || (held = Interlocked.CompareExchange(ref slots[slot], tag | ((uint)i + 1), 0)) == 0))
                {
                    slots[slot] = tag | ((uint)i + 1);
                    blockOf[states[i]] = states[i];
                    firsts++;
                    break;
                }

                var first = (int)(held & indexMask) - 1;
                if ((held & ~indexMask) == tag && hashes[first] == hash)
                {
                    blockOf[states[i]] = states[first];

                    // Reading first keeps the cores from taking the line from each other.
                    if (!isShared || !hasCompany[first])
                    {
                        hasCompany[first] = true;
                    }

                    break;
                }
            }
        }

        return firsts;
    }
}
