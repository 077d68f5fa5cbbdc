using System.Runtime.CompilerServices;
using FunctorGen.Kernels;

namespace FunctorGen.Engine;

/// <summary>Hashes the signatures of a list of states under the current partition, on all cores if the list is long.</summary>
internal sealed unsafe class StateHasher<TKernel> : IDisposable
    where TKernel : struct, IKernel
{
    private const int Lookahead = 8;

    private readonly TKernel _kernel;
    private readonly Run _run;
    private readonly Arena _arena;
    private readonly HashScratch[] _scratch;
    private readonly Action<int, int> _hashChunk;
    private NativeArray<int> _states;
    private NativeArray<ulong> _hashes;
    private int _count;
    private long _words;

    public StateHasher(TKernel kernel, Run run, Attempt attempt)
    {
        (_kernel, _run) = (kernel, run);
        _arena = new(0);
        _scratch = new HashScratch[run.ChunksOf(run.StateCount) > 1 ? run.Team.Size : 1];
        for (var worker = 0; worker < _scratch.Length; worker++)
        {
            _scratch[worker] = new(attempt, _arena, run.System.Encoded.LongestState);
        }

        _hashChunk = (worker, chunk) =>
        {
            var (start, end) = _run.Chunk(chunk, _count);
            Interlocked.Add(ref _words, Hash(_scratch[worker], _states, _hashes, start, end));
        };
    }

    /// <summary>Hashes the first <paramref name="count"/> states, and returns how many words they have.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Hash(NativeArray<int> states, NativeArray<ulong> hashes, int count)
    {
        if (count <= _run.ChunkStates)
        {
            return Hash(_scratch[0], states, hashes, 0, count);
        }

        (_states, _hashes, _count, _words) = (states, hashes, count, 0);
        _run.Team.Run(_run.ChunksOf(count), _hashChunk);
        return _words;
    }

    public void Dispose() => _arena.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Hash(HashScratch scratch, NativeArray<int> states, NativeArray<ulong> hashes, int start, int end)
    {
        var (system, kernel) = (_run.System, _kernel);
        var blocks = _run.BlockOf.Pointer;
        long words = 0;
        for (var i = start; i < end; i++)
        {
            if (i + (2 * Lookahead) < end)
            {
                system.Prefetch(states[i + (2 * Lookahead)], states[i + Lookahead]);
            }

            var first = system[states[i]];
            var walker = new SignatureWalker(first, blocks, scratch.Entries, scratch, scratch.Seed);
            kernel.Walk(ref walker);
            hashes[i] = Hashing.Finish(walker.Hash) & scratch.Mask;
            words += walker.Cursor - first;
        }

        return words;
    }
}
