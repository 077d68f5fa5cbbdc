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
    private readonly StateHasher<TKernel> _hasher;
    private readonly Run _run;
    private readonly HashGroups _groups;
    private readonly NativeArray<int> _active;
    private readonly NativeArray<int> _pair;
    private int _activeCount;
    private int _blockCount;

    /// <summary>Puts all states that are not set aside into one block.</summary>
    public Sweeps(StateHasher<TKernel> hasher, Run run, Peeling<TKernel> peeling, Arena arena)
    {
        (_hasher, _run) = (hasher, run);
        _activeCount = run.StateCount - peeling.Count;
        _blockCount = peeling.Count + Math.Min(1, _activeCount);
        _groups = new(run, _activeCount, arena);
        _pair = arena.Uninitialized<int>(2);
        var (active, blockOf) = (_active = arena.Uninitialized<int>(_activeCount), run.BlockOf);
        if (peeling.Count > 0)
        {
            peeling.Core.CopyTo(active.Span);
            foreach (var state in active.Span)
            {
                blockOf[state] = active[0];
            }

            return;
        }

        blockOf.Span.Clear();
        for (var state = 0; state < active.Length; state++)
        {
            active[state] = state;
        }
    }

    /// <summary>Sweeps while that pays, and returns whether the partition is stable.</summary>
    /// <param name="check">The exact check, which may be tried once in place of the sweep that would only find that nothing changes.</param>
    public bool Settle(ExactCheck<TKernel>? check)
    {
        // The outputs that most functors start with give a first partition for the price of a word or two of each state.
        if (_hasher.HashOutputs(_active, _groups.Hashes, _activeCount))
        {
            Group();
        }

        // Indexing the predecessors costs about as much as a sweep or two, so that many may go by with little to show.
        for (var patience = _run.StateCount; patience > 0;)
        {
            var (activeBefore, blocksBefore) = (_activeCount, _blockCount);
            if (Sweep())
            {
                return true;
            }

            if (check is not null && _activeCount > _run.StateCount / 2 && SampleIsStable())
            {
                if (check.Try(_blockCount))
                {
                    return true;
                }

                check = null;
            }

            var paid = _blockCount >= 3L * blocksBefore || _activeCount <= activeBefore / 2;
            patience -= paid ? 0 : activeBefore;
        }

        return false;
    }

    /// <summary>Sweeps once, and returns whether the partition is stable.</summary>
    public bool Sweep()
    {
        var blocksBefore = _blockCount;
        _run.Settings.Sweeps++;
        _run.Settings.Operations += _hasher.Hash(_active, _groups.Hashes, _activeCount);
        Group();
        return _blockCount <= blocksBefore || _blockCount == _run.StateCount;
    }

    /// <summary>Whether a few states still hash like the states that their blocks are named after.</summary>
    private bool SampleIsStable()
    {
        const int Samples = 32;
        for (var sample = 1; sample <= Samples; sample++)
        {
            _pair[0] = _active[(int)((_activeCount - 1L) * sample / Samples)];
            _pair[1] = _run.BlockOf[_pair[0]];
            _hasher.Hash(_pair, _groups.Hashes, 2);
            if (_groups.Hashes[0] != _groups.Hashes[1])
            {
                return false;
            }
        }

        return true;
    }

    private void Group()
    {
        _groups.Reset(_active, _activeCount);
        _groups.Add(0, _activeCount);
        _blockCount = _run.StateCount - _activeCount + _groups.Count;
        _run.Checkpoint(_blockCount);

        // With few groups, too few states can be alone to pay for the pass that finds them.
        if (_groups.Count > _activeCount / 16 && _blockCount < _run.StateCount)
        {
            DropSingletons();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DropSingletons()
    {
        var (active, hasCompany, blockOf, count) = (_active, _groups.HasCompany, _run.BlockOf, _activeCount);
        var kept = 0;
        for (var i = 0; i < count; i++)
        {
            var state = active[i];
            active[kept] = state;
            kept += Branchless.OneIf(hasCompany[i] | blockOf[state] != state);
        }

        _activeCount = kept;
    }
}
