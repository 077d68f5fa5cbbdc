using System.Runtime.CompilerServices;
using FunctorGen.Kernels;

namespace FunctorGen.Engine;

/// <summary>
/// Hashes and groups the states level by level, so that each level sees the new blocks of those before it, and the old ones of the rest.
/// What rounds pass on a step at a time thus travels along whole paths at once. Equivalent states share a level, so they stay together.
/// </summary>
/// <remarks>It is sound only if <see cref="EdgeSupport.AllCount"/>.</remarks>
internal sealed class OrderedPass<TKernel>
    where TKernel : struct, IKernel
{
    private readonly StateHasher<TKernel> _hasher;
    private readonly Run _run;
    private readonly LevelOrder _order;
    private readonly Predecessors _predecessors;
    private readonly SharedBlocks _blocks;
    private readonly LevelGroups _groups;
    private readonly Action<int, int> _takeRole;
    private (int First, int End) _batch;
    private int _hasGrouper;
    private int _hasLister;
    private volatile bool _isGrouping;

    private OrderedPass(TKernel kernel, StateHasher<TKernel> hasher, Run run, Arena arena, Arena scratch)
    {
        (_hasher, _run, _takeRole) = (hasher, run, TakeRole);
        _order = new(run, scratch);
        _predecessors = Predecessors.Index(kernel, run, null, arena, meanwhile: () => _order.Start(kernel));
        _blocks = new(arena, run.StateCount);
        _groups = new(run, _blocks, scratch);
    }

    private int BatchStates => 2 * _run.Settings.ChunkWords;

    /// <summary>Sharing a level stops the listing, which then runs with the other cores idle.</summary>
    private int MostWhileListing => Math.Max(2 * BatchStates, _run.StateCount / (_run.Team.Size * _run.Team.Size));

    private bool IsListed => _order.Count == _run.StateCount;

    /// <summary>Makes the pass. What it returns lasts as long as <paramref name="arena"/>.</summary>
    public static RoundsStart Make(TKernel kernel, StateHasher<TKernel> hasher, Run run, Arena arena)
    {
        var scratch = run.Memory.NewPhase();
        var pass = new OrderedPass<TKernel>(kernel, hasher, run, arena, scratch);
        pass.GroupAll();
        var start = new RoundsStart(pass._blocks, pass._predecessors, pass._order.CutStates is { } cut ? arena.CopyOf<int>(cut.Span) : null);
        scratch.Release();
        return start;
    }

    /// <summary>One core groups a batch of levels while another lists the next. A level that is long enough is hashed by all instead.</summary>
    private void GroupAll()
    {
        for (var level = 0; StartOf(level) < _run.StateCount;)
        {
            _run.Checkpoint(_blocks.Count);
            if (level < _order.LevelCount && IsLong(level))
            {
                GroupLongLevel(level++);
                continue;
            }

            _batch = (level, EndOfBatch(level));
            _groups.EnsureRoom(StartOf(_batch.End) - StartOf(level));
            (_hasGrouper, _hasLister, _isGrouping) = (0, 0, true);
            _run.Team.Run(2, _takeRole, isWorthSharing: !IsListed && _run.StateCount > BatchStates);
            level = _batch.End;
        }
    }

    private int EndOfBatch(int firstLevel)
    {
        var level = firstLevel;
        while (level < _order.LevelCount && !IsLong(level) && StartOf(level) < StartOf(firstLevel) + BatchStates)
        {
            level++;
        }

        return level;
    }

    /// <summary>The caller would rather group and a helper list, so that each finds the last batch in its own cache.</summary>
    private void TakeRole(int worker, int chunk)
    {
        var groups = worker == 0 ? Interlocked.Exchange(ref _hasGrouper, 1) == 0 : Interlocked.Exchange(ref _hasLister, 1) == 1;
        if (groups)
        {
            GroupBatch(worker);
        }
        else
        {
            ListMeanwhile();
        }
    }

    /// <summary>Lists as far as the next batch needs, and further as long as the other core is busy.</summary>
    private void ListMeanwhile()
    {
        const int StatesAtOnce = 256;
        _order.Extend(_predecessors, StartOf(_batch.End) + BatchStates);
        while (_isGrouping && !IsListed)
        {
            _order.Extend(_predecessors, _order.Count + StatesAtOnce);
        }
    }

    private int StartOf(int level) => level == 0 ? 0 : _order.LevelEnds[level - 1];

    private bool IsLong(int level) => _order.LevelEnds[level] - StartOf(level) > (IsListed ? _run.ChunkStates : MostWhileListing);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GroupBatch(int worker)
    {
        var (known, levelEnds, words) = (_order.States.Take(StartOf(_batch.End)), _order.LevelEnds, 0L);
        for (var (level, start) = (_batch.First, StartOf(_batch.First)); level < _batch.End; start = levelEnds[level++])
        {
            var count = levelEnds[level] - start;
            if (count == 1)
            {
                _run.BlockOf[known[start]] = _blocks.Add(1);
                continue;
            }

            words += _hasher.HashScattered(worker, known.Skip(start), _groups.Hashes, count);
            _groups.MakeBlocks(known.Skip(start), count);
        }

        _run.Settings.Operations += words;
        _isGrouping = false;
    }

    private void GroupLongLevel(int level)
    {
        var (states, count) = (_order.States.Skip(StartOf(level)), _order.LevelEnds[level] - StartOf(level));
        _groups.EnsureRoom(count);
        _run.Settings.Operations += _hasher.Hash(states, _groups.Hashes, count);
        _groups.MakeBlocks(states, count);
    }
}
