using System.Runtime.CompilerServices;
using FunctorGen.Kernels;

namespace FunctorGen.Engine;

/// <summary>
/// The hashing of the first round, on all cores. Each shared block takes the hash of one of its states as its key, and the states with another are listed.
/// They are few after the ordered pass, which leaves most of the room for hashes untouched.
/// </summary>
/// <param name="hasher">Hashes under the run's blocks.</param>
/// <param name="run">The run.</param>
/// <param name="firstSettled">The blocks from this one on have one state.</param>
/// <param name="blockKeys">All 0 at first.</param>
internal sealed class Strays<TKernel>(StateHasher<TKernel> hasher, Run run, int firstSettled, NativeArray<ulong> blockKeys)
    where TKernel : struct, IKernel
{
    private const int Lookahead = RefinablePartition.Lookahead;

    /// <summary>Lists the strays with their hashes. Returns how many they are, and the number of words hashed.</summary>
    public (int Count, long Words) List(NativeArray<int> states, NativeArray<ulong> hashes, Arena arena)
    {
        var rooms = new (NativeArray<int> States, NativeArray<ulong> Hashes)[run.Team.Size];
        foreach (ref var room in rooms.AsSpan())
        {
            room = (arena.Uninitialized<int>(run.ChunkStates), arena.Uninitialized<ulong>(run.ChunkStates));
        }

        var (total, words) = (0, 0L);
        run.Team.Run(run.ChunksOf(run.StateCount), (worker, chunk) =>
        {
            var (own, ownHashes) = rooms[worker];
            var count = ListUnsettled(run.Chunk(chunk, run.StateCount), own);
            Interlocked.Add(ref words, hasher.HashHere(worker, own, ownHashes, count));
            var strays = KeepStrays(own, ownHashes, count);
            var at = Interlocked.Add(ref total, strays) - strays;
            own.Slice(0, strays).CopyTo(states.Span[at..]);
            ownHashes.Slice(0, strays).CopyTo(hashes.Span[at..]);
        });
        return (total, words);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ListUnsettled((int Start, int End) range, NativeArray<int> list)
    {
        var (blockOf, count) = (run.BlockOf, 0);
        for (var state = range.Start; state < range.End; state++)
        {
            list[count] = state;
            count += Branchless.OneIf(blockOf[state] < firstSettled);
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int KeepStrays(NativeArray<int> states, NativeArray<ulong> hashes, int count)
    {
        var (blockOf, keys, kept) = (run.BlockOf, blockKeys, 0);
        for (var i = 0; i < count; i++)
        {
            if (i + Lookahead < count)
            {
                keys.Prefetch(blockOf[states[i + Lookahead]]);
            }

            var (state, hash) = (states[i], hashes[i]);
            ref var key = ref keys[blockOf[state]];
            if (key == 0)
            {
                Interlocked.CompareExchange(ref key, hash, 0);
            }

            if (key != hash)
            {
                (states[kept], hashes[kept]) = (state, hash);
                kept++;
            }
        }

        return kept;
    }
}
