using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FunctorGen.Kernels;

namespace FunctorGen.Engine;

/// <summary>
/// The closing check. Hashes can only have merged too much, so a partition is the answer
/// once every state is exactly like one chosen state of its block.
/// </summary>
internal sealed class ExactCheck<TKernel>(TKernel kernel, Run run, Attempt attempt, ShapePlans? plans)
    where TKernel : struct, IKernel
{
    private const int MostTwinMisses = 32;

    /// <summary>If no state is longer, any will do as a model.</summary>
    private const int ShortState = 512;

    private readonly Arena _arena = run.Memory.NewPhase();
    private readonly ModelForms?[] _forms = new ModelForms?[run.Team.Size];
    private readonly PlanComparer?[] _comparers = new PlanComparer?[run.Team.Size];
    private NativeArray<int>[] _rooms = [];
    private NativeArray<int> _modelOf;
    private NativeArray<bool> _isMixed;
    private int _modelsKept;
    private int _blockLimit;
    private bool _stopsAtFirst;
    private bool _hasFailed;

    /// <summary>Whether the partition is known to be the answer.</summary>
    public bool HasPassed { get; private set; }

    /// <summary>Checks a partition that may well not be stable yet, and changes nothing.</summary>
    public bool Try(int blockCount) => Check(blockCount, stopAtFirst: true);

    /// <summary>Numbers the blocks for good and returns how many there are, or parts the blocks that collided and returns null.</summary>
    public int? Confirm()
    {
        var blockCount = BlockNumbers.AreTheStates(run.BlockOf) ? run.StateCount : BlockNumbers.Compact(run.BlockOf, Models());
        var isAnswer = HasPassed || blockCount == run.StateCount || Check(blockCount, stopAtFirst: false);
        if (!isAnswer)
        {
            PartMixedBlocks();
        }

        _arena.Release();
        return isAnswer ? blockCount : null;
    }

    private NativeArray<int> Models() => _modelOf.Length > 0 ? _modelOf : _modelOf = _arena.Uninitialized<int>(run.StateCount);

    private bool Check(int blockCount, bool stopAtFirst)
    {
        // Models are worth their room in the cache only where each serves many states.
        const int MostModels = 1 << 15;
        var keepsAll = blockCount <= MostModels && blockCount <= run.StateCount / 8;
        _modelsKept = keepsAll ? (int)BitOperations.RoundUpToPowerOf2(2 * (uint)blockCount) : 16;
        (_stopsAtFirst, _hasFailed, _isMixed) = (stopAtFirst, false, _arena.Zeroed<bool>(run.StateCount));

        // Only the last check comes after the blocks are numbered without gaps.
        _blockLimit = stopAtFirst ? run.StateCount : blockCount;
        Array.Clear(_comparers);
        Array.Clear(_forms);
        _rooms = Array.ConvertAll(_forms, _ => run.System.NewRoom(_arena));
        ChooseModels();
        run.Team.Run(run.ChunksOf(run.StateCount), Compare);
        return HasPassed = !_hasFailed;
    }

    /// <summary>Takes a short state of each block, or else its shortest, so that a comparison costs no more than twice the other state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseModels()
    {
        var (system, blockOf, modelOf) = (run.System, run.BlockOf, Models());
        for (var state = 0; state < blockOf.Length; state++)
        {
            modelOf[blockOf[state]] = state;
        }

        for (var state = 0; state < blockOf.Length && system.Encoded.LongestState > ShortState; state++)
        {
            ref var model = ref modelOf[blockOf[state]];
            if (system.LengthOf(state) is var length && (length <= ShortState || length < system.LengthOf(model)))
            {
                model = state;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Compare(int worker, int chunk)
    {
        var (system, blockOf) = (run.System, run.BlockOf);
        var (start, end) = run.Chunk(chunk, run.StateCount);
        var twinMisses = 0;
        for (var state = start; state < end && !(_stopsAtFirst && _hasFailed); state++)
        {
            var model = _modelOf[blockOf[state]];
            if (model == state)
            {
                continue;
            }

            // In a symmetric model equal states list their steps in other orders, so looking for twins is given up for the chunk.
            if (twinMisses < MostTwinMisses)
            {
                var areTwins = AreTwins(state, model);
                twinMisses = areTwins ? Math.Max(0, twinMisses - 4) : twinMisses + 1;
                if (areTwins)
                {
                    continue;
                }
            }

            if (plans is not null && (_comparers[worker] ??= new(plans, blockOf, _blockLimit, _modelsKept)).ShowsAlike(state, model))
            {
                continue;
            }

            var forms = _forms[worker] ??= new(attempt, _modelsKept);
            if (!forms.IsLike(kernel, system, model, state, blockOf, _rooms[worker]))
            {
                _hasFailed = _isMixed[blockOf[state]] = true;
            }
        }
    }

    /// <summary>Whether two states agree word for word, once successors are replaced by their blocks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool AreTwins(int state, int model)
    {
        var (system, blockOf) = (run.System, run.BlockOf);
        if (!system.IsShaped)
        {
            if (system.LengthOf(state) != system.LengthOf(model))
            {
                return false;
            }

            var twins = new TwinWalker(system[state], system[model], blockOf);
            kernel.Walk(ref twins);
            return twins.Difference == 0;
        }

        var runs = system.Runs;
        if (runs.ShapeOf(state) != runs.ShapeOf(model))
        {
            return false;
        }

        var own = runs.SuccessorsOf(state);
        var others = runs.SuccessorsOf(model);
        var difference = 0;
        for (var i = 0; i < own.Length; i++)
        {
            difference |= blockOf[own[i]] ^ blockOf[others[i]];
        }

        return difference == 0;
    }

    /// <summary>Splits by exact signature, so that each attempt gets further than the last however bad the hashes are.</summary>
    private void PartMixedBlocks()
    {
        var forms = new ExactForms(attempt);
        var finer = _arena.Uninitialized<int>(run.StateCount);
        var numbers = new Dictionary<(int Block, int Signature), int>();
        for (var state = 0; state < run.StateCount; state++)
        {
            run.Poll(state);
            var block = run.BlockOf[state];
            var signature = _isMixed[block] ? forms.IdOf(kernel, run.System.WordsOf(state, _rooms[0]), run.BlockOf) : 0;
            ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, (block, signature), out var known);
            finer[state] = number = known ? number : numbers.Count - 1;
        }

        finer.Span.CopyTo(run.BlockOf.Span);
    }
}
