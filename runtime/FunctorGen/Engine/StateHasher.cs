using System.Runtime.CompilerServices;
using FunctorGen.Kernels;
using FunctorGen.Language;

namespace FunctorGen.Engine;

/// <summary>Hashes the signatures of a list of states under the current partition, on all cores if the list is long.</summary>
internal sealed class StateHasher<TKernel>
    where TKernel : struct, IKernel
{
    private const int Lookahead = 8;

    /// <summary>A system of fewer words stays in a core's own cache.</summary>
    private const int FewWords = 200_000;

    /// <summary>From this many states on, their blocks outgrow a core's own cache and are worth fetching ahead.</summary>
    private const int ManyStates = 400_000;

    private readonly TKernel _kernel;
    private readonly Run _run;
    private readonly Attempt _attempt;
    private readonly FlatHasher? _flat;
    private readonly HashScratch?[] _scratch;
    private readonly Action<int, int> _hashChunk;

    // Then fetching a state's blocks from another core's cache costs more than hashing it.
    private readonly bool _statesAreShort;

    // Then the blocks of a state's successors are not in the cache from those of the state before.
    private readonly bool _successorsAreScattered;
    private NativeArray<int> _states;
    private NativeArray<ulong> _hashes;
    private int _count;
    private long _words;

    public StateHasher(TKernel kernel, Run run, Attempt attempt, FlatHasher? flat)
    {
        (_kernel, _run, _attempt, _flat) = (kernel, run, attempt, flat);
        _statesAreShort = run.System.Encoded.WordCount < 4L * run.StateCount;
        _successorsAreScattered = run.StateCount >= ManyStates && SampleIsScattered();
        flat?.HasScatteredSuccessors = _successorsAreScattered;
        _scratch = new HashScratch?[run.Team.Size];
        _hashChunk = (worker, chunk) =>
        {
            var (start, end) = _run.Chunk(chunk, _count);
            Interlocked.Add(ref _words, Hash(worker, _states, _hashes, start, end));
        };
    }

    public bool IsOfChain => _flat is WordHasher<WeightedSteps>;

    /// <summary>Hashes the first <paramref name="count"/> states, and returns how many words they have.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Hash(NativeArray<int> states, NativeArray<ulong> hashes, int count)
    {
        if (count <= _run.ChunkStates)
        {
            return Hash(0, states, hashes, 0, count);
        }

        (_states, _hashes, _count, _words) = (states, hashes, count, 0);
        _run.Team.Run(_run.ChunksOf(count), _hashChunk);
        return _words;
    }

    /// <summary>As <see cref="Hash(NativeArray{int}, NativeArray{ulong}, int)"/>, for states whose blocks this thread has just changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Rehash(NativeArray<int> states, NativeArray<ulong> hashes, int count) =>
        _statesAreShort && count <= 64 * _run.ChunkStates ? Hash(0, states, hashes, 0, count) : Hash(states, hashes, count);

    /// <summary>Hashes the first states of a list on this thread, which is the given worker.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long HashHere(int worker, NativeArray<int> states, NativeArray<ulong> hashes, int count) => Hash(worker, states, hashes, 0, count);

    /// <summary>Hashes the first states of a list that is in no order, on this thread, and fetches ahead for those after them too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long HashScattered(int worker, NativeArray<int> states, NativeArray<ulong> hashes, int count) =>
        Hash(worker, states, hashes, 0, count, states.Length);

    /// <summary>Hashes only the constants that each state starts with, and returns whether the functor has any.</summary>
    public bool HashOutputs(NativeArray<int> states, NativeArray<ulong> hashes, int count)
    {
        var root = _attempt.Schema.Root;
        var outputs = 0;
        while (root.Kind == FunctorKind.Product && outputs < root.Children.Length && root.Children[outputs].IsConstant)
        {
            outputs++;
        }

        _run.ForRanges(outputs == 0 ? 0 : count, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (start, end) =>
        {
            var (system, mask) = (_run.System, _attempt.HashMask);
            for (var i = start; i < end; i++)
            {
                var hash = _attempt.Seed;
                var words = system.ShapeOrWordsOf(states[i], out _);
                for (var output = 0; output < outputs; output++)
                {
                    hash = Hashing.Step(hash, (uint)words[output]);
                }

                hashes[i] = Hashing.Finish(hash) & mask;
            }
        });
        return outputs > 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Hash(int worker, NativeArray<int> states, NativeArray<ulong> hashes, int start, int end) => Hash(worker, states, hashes, start, end, end);

    /// <summary>Hashes a range of a list that is known up to a further index. No hash is 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Hash(int worker, NativeArray<int> states, NativeArray<ulong> hashes, int start, int end, int known)
    {
        // Each thread makes its own, which keeps them out of each other's cache lines.
        var scratch = _scratch[worker] ??= new(_attempt);
        return _flat?.Hash(states, hashes, start, end, known, _run.BlockOf, scratch) ?? Walk(states, hashes, start, end, known, scratch);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Walk(NativeArray<int> states, NativeArray<ulong> hashes, int start, int end, int known, HashScratch scratch)
    {
        var (system, kernel, blockOf) = (_run.System, _kernel, _run.BlockOf);
        var lastAhead = system.Encoded.WordCount < FewWords ? 0 : known - (3 * Lookahead);
        var isDense = start < end && (uint)(states[end - 1] - states[start]) < 16L * (end - start);
        var fetchesBlocks = isDense ? _successorsAreScattered : blockOf.Length >= ManyStates;
        long words = 0;
        for (var i = start; i < end; i++)
        {
            if (i < lastAhead)
            {
                system.Prefetch(states[i + (3 * Lookahead)], states[i + (2 * Lookahead)]);
                if (fetchesBlocks)
                {
                    system.Visit(kernel, states[i + Lookahead], new Prefetcher(blockOf));
                }
            }

            var first = system.ShapeOrWordsOf(states[i], out var successors);
            var walker = new SignatureWalker(first, successors, blockOf, scratch);
            kernel.Walk(ref walker);
            hashes[i] = walker.Key | 1;
            words += walker.Position - first;
        }

        return words;
    }

    /// <summary>Whether, in a few runs of states, the successors seldom share a cache line.</summary>
    private bool SampleIsScattered()
    {
        const int Runs = 16;
        const int RunWords = 512;
        var (lines, successors) = (new HashSet<int>(), 0);
        for (var run = 0; run < Runs; run++)
        {
            var state = (int)((long)_run.StateCount * run / Runs);
            for (var words = 0; words < RunWords && state < _run.StateCount; words += _run.System.LengthOf(state++))
            {
                successors += _run.System.Visit(_kernel, state, new LineCounter(lines)).Successors;
            }
        }

        return lines.Count > 0.75 * successors;
    }

    private struct LineCounter(HashSet<int> lines) : ISuccessorSink
    {
        public int Successors { get; private set; }

        public void Take(ref int successor)
        {
            lines.Add(successor / 16);
            Successors++;
        }
    }

    private readonly struct Prefetcher(NativeArray<int> blockOf) : ISuccessorSink
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Take(ref int successor) => blockOf.Prefetch(successor);
    }
}
