using System.Numerics;
using System.Runtime.CompilerServices;
using FunctorGen.Kernels;

namespace FunctorGen.Engine;

/// <summary>
/// The first step of signature refinement: hash every state that is not alone in its block, and group by hash, on all cores.
/// A block is named after one of its states. No predecessor index is needed.
/// </summary>
/// <remarks>
/// A state's old block is not hashed: the partition only gets finer, so equal signatures now imply equal signatures before.
/// </remarks>
internal sealed unsafe class Sweeps<TKernel> : IDisposable
    where TKernel : struct, IKernel
{
    private const int Lookahead = 16;
    private const int GroupChunk = 8192;

    private readonly StateHasher<TKernel> _hasher;
    private readonly Run _run;
    private readonly Arena _arena;
    private readonly NativeArray<int> _active;
    private readonly NativeArray<ulong> _hashes;
    private readonly NativeArray<uint> _slots;
    private readonly NativeArray<bool> _isShared;
    private readonly Action<int, int> _groupChunk;
    private readonly int _chunkSize;
    private int _activeCount;
    private int _groupCount;

    public Sweeps(StateHasher<TKernel> hasher, Run run)
    {
        (_hasher, _run) = (hasher, run);
        var states = run.StateCount;
        _arena = new(states);
        _active = _arena.Uninitialized<int>(states);
        _hashes = _arena.Uninitialized<ulong>(states);
        _slots = _arena.Uninitialized<uint>(2L * states);
        _isShared = _arena.Zeroed<bool>(states);
        _chunkSize = Math.Min(GroupChunk, run.Settings.ChunkWords);
        _groupChunk = (_, chunk) => Interlocked.Add(ref _groupCount, Group(chunk * _chunkSize, Math.Min(_activeCount, (chunk + 1) * _chunkSize)));
        for (var state = 0; state < states; state++)
        {
            _active[state] = state;
        }

        _activeCount = states;
    }

    /// <summary>Sweeps while that pays, and returns whether the partition is stable.</summary>
    public bool Settle(int mostSweeps)
    {
        // Indexing the predecessors costs about as much as a few sweeps, so that many may go by with little to show.
        var patience = 2L * _run.StateCount;
        var blockCount = 1;
        for (var sweep = 0; sweep < mostSweeps && patience > 0; sweep++)
        {
            var (activeBefore, blocksBefore) = (_activeCount, blockCount);
            _run.Settings.Sweeps++;
            _run.Settings.Operations += _hasher.Hash(_active, _hashes, _activeCount);
            _slots.Slice(0, 2 * _activeCount).Clear();
            _groupCount = 0;
            _run.Team.Run((_activeCount + _chunkSize - 1) / _chunkSize, _groupChunk);
            blockCount = _run.StateCount - _activeCount + _groupCount;
            if (blockCount <= blocksBefore || blockCount == _run.StateCount)
            {
                return true;
            }

            DropSingletons();
            _run.Checkpoint(blockCount);
            var paid = blockCount >= 3L * blocksBefore || _activeCount <= activeBefore / 2;
            patience -= paid ? 0 : activeBefore;
        }

        return false;
    }

    public void Dispose() => _arena.Dispose();

    /// <summary>Puts states into the block of whichever state with their hash reached the table first, and returns how many were first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Group(int start, int end)
    {
        var (active, hashes, slots, isShared, blockOf) = (_active, _hashes, _slots, _isShared, _run.BlockOf);
        var size = 2 * (uint)_activeCount;

        // A slot holds an index plus one, and in its spare bits a part of the hash, which saves most visits to other hashes.
        var indexMask = BitOperations.RoundUpToPowerOf2((uint)_activeCount + 1) - 1;
        var firsts = 0;
        for (var i = start; i < end; i++)
        {
            if (i + Lookahead < end)
            {
                slots.Prefetch(Home(hashes[i + Lookahead], size));
            }

            var hash = hashes[i];
            var tag = (uint)hash & ~indexMask;
            for (var slot = Home(hash, size); ; slot = slot + 1 == size ? 0 : slot + 1)
            {
                var held = slots[slot];
                if (held == 0 && (held = Interlocked.CompareExchange(ref slots[slot], tag | ((uint)i + 1), 0)) == 0)
                {
                    blockOf[active[i]] = active[i];
                    firsts++;
                    break;
                }

                var first = (int)(held & indexMask) - 1;
                if ((held & ~indexMask) == tag && hashes[first] == hash)
                {
                    blockOf[active[i]] = active[first];

                    // Reading first keeps the cores from taking the line from each other.
                    if (!isShared[first])
                    {
                        isShared[first] = true;
                    }

                    break;
                }
            }
        }

        return firsts;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Home(ulong hash, uint size) => (int)(((hash >> 32) * size) >> 32);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DropSingletons()
    {
        var (active, isShared, blockOf, count) = (_active, _isShared, _run.BlockOf, _activeCount);
        var kept = 0;
        for (var i = 0; i < count; i++)
        {
            var state = active[i];
            active[kept] = state;
            kept += Branchless.OneIf(isShared[i] | blockOf[state] != state);
        }

        isShared.Slice(0, count).Clear();
        _activeCount = kept;
    }
}
