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
internal sealed class Sweeps<TKernel>
    where TKernel : struct, IKernel
{
    private const int Samples = 64;
    private const int StatesPerShape = 32;

    private readonly StateHasher<TKernel> _hasher;
    private readonly Run _run;
    private readonly Arena _arena;
    private readonly NativeArray<int> _pair;
    private readonly NativeArray<ulong> _pairHashes;
    private NativeArray<int> _active;
    private int _blockCount = 1;

    /// <summary>Puts all states into one block.</summary>
    public Sweeps(StateHasher<TKernel> hasher, Run run, Arena arena)
    {
        (_hasher, _run, _arena, ActiveCount) = (hasher, run, arena, run.StateCount);
        _pair = arena.Uninitialized<int>(2);
        _pairHashes = arena.Uninitialized<ulong>(2);
        run.ForRanges(run.StateCount, (start, end) => run.BlockOf.Span[start..end].Clear());
    }

    /// <summary>The number of states that may share their block.</summary>
    public int ActiveCount { get; private set; }

    /// <summary>Whether a tool has probably explored the system from a model: it has few shapes, or else is a Markov chain.</summary>
    private bool SeemsExplored => _run.System.Shaped is { } shaped ? shaped.Shapes.Ids.Length <= _run.StateCount / StatesPerShape : _hasher.IsOfChain;

    private bool AreFewLeft => ActiveCount <= _run.StateCount / 2;

    /// <summary>Then one more sweep leaves many states alone.</summary>
    private bool AreBlocksSmall => _blockCount > _run.StateCount / 2;

    private HashGroups Groups => field ??= new(_run, _run.StateCount, _arena);

    private NativeArray<int> Active => _active.Length > 0 ? _active : _active = _run.AllStates(_arena);

    /// <summary>Sweeps while that pays, and returns whether the partition is stable.</summary>
    /// <param name="check">The exact check, which is tried in place of the sweep that would only find that nothing changes.</param>
    public bool Settle(ExactCheck<TKernel> check)
    {
        if (Start())
        {
            return true;
        }

        for (var (hasPaid, mayCheck) = (true, true); ;)
        {
            var (activeBefore, blocksBefore) = (ActiveCount, _blockCount);
            var (strays, followers) = Sample();
            if (strays == 0 && !AreFewLeft && mayCheck)
            {
                if (check.Try(_blockCount))
                {
                    return true;
                }

                mayCheck = false;
            }

            if (!hasPaid || IsDeep(strays, followers))
            {
                return false;
            }

            if (Sweep())
            {
                return true;
            }

            hasPaid = _blockCount >= 3L * blocksBefore || ActiveCount <= activeBefore / 2;
        }
    }

    /// <summary>Sweeps once, and returns whether the partition is stable.</summary>
    public bool Sweep()
    {
        var blocksBefore = _blockCount;
        _run.Settings.Sweeps++;
        _run.Settings.Operations += _hasher.Hash(Active, Groups.Hashes, ActiveCount);
        Group();
        return _blockCount <= blocksBefore || _blockCount == _run.StateCount;
    }

    /// <summary>Makes the first sweep, and returns whether the partition is known to be stable.</summary>
    private bool Start()
    {
        if (_run.System.Shaped is { } shaped)
        {
            GroupByShape(shaped.Shapes.Ids.Length);
            return false;
        }

        // The outputs that most functors start with give a first partition for the price of a word or two of each state.
        if (_hasher.HashOutputs(Active, Groups.Hashes, ActiveCount))
        {
            Group();
        }

        return Sweep();
    }

    /// <summary>
    /// Whether to stop although the last sweep has paid. Indexing and ordering cost as much as three or four sweeps,
    /// which end the work on a random system. An explored model is deep, unless most of a sample would move or little is left to do.
    /// </summary>
    private bool IsDeep(int strays, int followers) => SeemsExplored && !AreFewLeft && !AreBlocksSmall && strays < followers * 2 / 3;

    /// <summary>Of a few states: how many are in a block that is named after another, and how many of those no longer hash like it.</summary>
    private (int Strays, int Followers) Sample()
    {
        var (strays, followers) = (0, 0);
        for (var sample = 1; sample <= Samples && ActiveCount > 0; sample++)
        {
            var index = (int)((ActiveCount - 1L) * sample / Samples);
            _pair[0] = _active.Length > 0 ? _active[index] : index;
            _pair[1] = _run.BlockOf[_pair[0]];
            followers += Branchless.OneIf(_pair[0] != _pair[1]);
            _hasher.Hash(_pair, _pairHashes, 2);
            strays += Branchless.OneIf(_pairHashes[0] != _pairHashes[1]);
        }

        return (strays, followers);
    }

    /// <summary>The first sweep, in which all states of a shape hash alike, so that one of them will do.</summary>
    private void GroupByShape(int shapeCount)
    {
        var (runs, blockOf) = (_run.System.Runs, _run.BlockOf);
        var (stateOf, listed) = (_arena.Uninitialized<int>(shapeCount), _arena.Uninitialized<int>(shapeCount));
        stateOf.Span.Fill(int.MaxValue);
        _run.ForRanges(blockOf.Length, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (start, end) =>
        {
            for (var state = start; state < end; state++)
            {
                // Any state will do, so the cores may race. Trying for the first keeps the later choices alike from run to run.
                ref var known = ref stateOf[runs.ShapeNumberOf(state)];
                if (state < known)
                {
                    known = state;
                }
            }
        });

        stateOf.Span.CopyTo(listed.Span);
        listed.Span.Sort();
        var count = shapeCount - listed.Span.Count(int.MaxValue);
        _run.Settings.Sweeps++;
        var groups = new HashGroups(_run, count, _arena);
        _run.Settings.Operations += _hasher.Hash(listed, groups.Hashes, count);
        groups.Reset(listed, count);
        groups.Add(0, count);
        _blockCount = groups.Count;
        foreach (var state in listed.Slice(0, count))
        {
            stateOf[runs.ShapeNumberOf(state)] = blockOf[state];
        }

        _run.ForRanges(blockOf.Length, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (start, end) =>
        {
            for (var state = start; state < end; state++)
            {
                blockOf[state] = stateOf[runs.ShapeNumberOf(state)];
            }
        });
    }

    private void Group()
    {
        Groups.Reset(_active, ActiveCount);
        Groups.Add(0, ActiveCount);
        _blockCount = _run.StateCount - ActiveCount + Groups.Count;
        _run.Checkpoint(_blockCount);

        // With few groups, too few states can be alone to pay for the pass that finds them.
        if (Groups.Count > ActiveCount / 16 && _blockCount < _run.StateCount)
        {
            DropSingletons();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DropSingletons()
    {
        var (active, hasCompany, blockOf, count) = (_active, Groups.HasCompany, _run.BlockOf, ActiveCount);
        var kept = 0;
        for (var i = 0; i < count; i++)
        {
            var state = active[i];
            active[kept] = state;
            kept += Branchless.OneIf(hasCompany[i] | blockOf[state] != state);
        }

        ActiveCount = kept;
    }
}
