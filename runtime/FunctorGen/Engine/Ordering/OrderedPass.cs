using System.Runtime.CompilerServices;
using FunctorGen.Kernels;

namespace FunctorGen.Engine;

/// <summary>
/// Hashes and groups the states level by level, so that each level sees the new blocks of those before it, and the old ones of the rest.
/// What rounds pass on a step at a time thus travels along whole paths at once. Equivalent states share a level, so they stay together.
/// </summary>
internal sealed class OrderedPass<TKernel>
    where TKernel : struct, IKernel
{
    private readonly StateHasher<TKernel> _hasher;
    private readonly Run _run;
    private readonly Arena _scratch;
    private readonly LevelOrder _order;
    private HashGroups _groups = null!;
    private bool _isSound;
    private volatile bool _isGrouping;
    private int _blockCount;

    /// <summary>Indexes the predecessors, which last as long as <paramref name="arena"/>.</summary>
    public OrderedPass(TKernel kernel, StateHasher<TKernel> hasher, Run run, Arena arena)
    {
        (_hasher, _run, _scratch) = (hasher, run, run.Memory.NewPhase());
        _order = new(run, _scratch);
        Predecessors = Predecessors.Index(kernel, run, null, arena, meanwhile: () =>
        {
            _isSound = EdgeSupport.AllCount(kernel, run.System);
            if (_isSound)
            {
                _order.Start(kernel);
            }
        });
    }

    public Predecessors Predecessors { get; }

    private bool IsListed => _order.Count == _run.StateCount;

    /// <summary>Makes the pass if it is sound, and returns whether the partition is known to be stable.</summary>
    public bool Settle()
    {
        if (_isSound)
        {
            _groups = new(_run, _run.StateCount, _scratch);
            GroupAll();
        }

        _scratch.Release();
        return _isSound && _order.IsAcyclic;
    }

    /// <summary>One core groups a batch of levels while another lists the next. A level that is long enough is shared by all instead.</summary>
    private void GroupAll()
    {
        var batchStates = 2 * _run.Settings.ChunkWords;
        var (level, endLevel, wanted) = (0, 0, 0);
        Action<int, int> step = (worker, chunk) =>
        {
            if (chunk == 0)
            {
                GroupLevels(worker, level, endLevel);
            }
            else
            {
                ListMeanwhile(wanted);
            }
        };
        while (StartOf(level) < _run.StateCount)
        {
            _run.Checkpoint(_blockCount);
            if (level < _order.LevelCount && IsLong(level))
            {
                GroupLongLevel(level++);
                continue;
            }

            endLevel = level;
            while (endLevel < _order.LevelCount && !IsLong(endLevel) && StartOf(endLevel) < StartOf(level) + batchStates)
            {
                endLevel++;
            }

            wanted = StartOf(endLevel) + batchStates;
            _isGrouping = true;
            _run.Team.Run(IsListed ? 1 : 2, step, isWorthSharing: _run.StateCount > batchStates);
            level = endLevel;
        }
    }

    /// <summary>Lists as far as the next batch needs, and further as long as the other core is busy.</summary>
    private void ListMeanwhile(int wanted)
    {
        const int StatesAtOnce = 256;
        _order.Extend(Predecessors, wanted);
        while (_isGrouping && !IsListed)
        {
            _order.Extend(Predecessors, _order.Count + StatesAtOnce);
        }
    }

    private int StartOf(int level) => level == 0 ? 0 : _order.LevelEnds[level - 1];

    private bool IsLong(int level) =>
        _order.LevelEnds[level] - StartOf(level) > (IsListed ? Math.Min(_run.ChunkStates, _groups.MostOnOneThread) : _groups.MostOnOneThread);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GroupLevels(int worker, int firstLevel, int endLevel)
    {
        var (known, words, blocks) = (StartOf(endLevel), 0L, 0);
        for (var (level, start) = (firstLevel, StartOf(firstLevel)); level < endLevel; start = _order.LevelEnds[level++])
        {
            var count = _order.LevelEnds[level] - start;
            if (count == 1)
            {
                _run.BlockOf[_order.States[start]] = _order.States[start];
                blocks++;
                continue;
            }

            var states = _order.States.Take(known).Skip(start);
            words += _hasher.HashScattered(worker, states, _groups.Hashes, count);
            blocks += Group(states, count);
        }

        _run.Settings.Operations += words;
        _blockCount += blocks;
        _isGrouping = false;
    }

    private void GroupLongLevel(int level)
    {
        var (states, count) = (_order.States.Skip(StartOf(level)), _order.LevelEnds[level] - StartOf(level));
        _run.Settings.Operations += _hasher.Hash(states, _groups.Hashes, count);
        _blockCount += Group(states, count);
    }

    private int Group(NativeArray<int> states, int count)
    {
        _groups.Reset(states, count);
        _groups.Add(0, count);
        return _groups.Count;
    }
}
