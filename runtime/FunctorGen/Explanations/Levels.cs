using FunctorGen.Engine;
using FunctorGen.Kernels;
using FunctorGen.Systems;

namespace FunctorGen.Explanations;

/// <summary>
/// The partitions that one, two and more steps of behaviour give, as a tree of blocks. It runs the rounds of signature refinement,
/// each of which is exactly one more step, with exact signatures in place of hashes.
/// </summary>
internal sealed class Levels
{
    public const int Never = BlockHistory.Never;

    /// <summary>A state of more words than this is wide: reading it again for each successor that moves would be quadratic.</summary>
    private const int Wide = 64;

    /// <summary>How often the wide states are read before it pays to track them.</summary>
    private const int Patience = 32;

    private readonly int[] _blockOf;
    private readonly BlockHistory _history;
    private readonly TrackedValues? _tracked;

    /// <summary>Refines until two states are apart, which they must be at some level.</summary>
    public Levels(EncodedSystem system, int first, int second, CancellationToken cancellation)
        : this(system, first, second, Wide, Patience, cancellation)
    {
    }

    /// <summary>Does the same with other limits, which change the cost and not the result.</summary>
    public Levels(EncodedSystem system, int first, int second, int wide, int patience, CancellationToken cancellation)
    {
        _history = new(system.StateCount);
        _blockOf = _history.BlockOf;
        using var scope = new Scope(1, cancellation);
        var arena = scope.NewArena(system.StateCount);
        var run = new Run(new(system, arena), new(scope), arena.Zeroed<int>(system.StateCount), arena);
        var (shape, forms) = (new InterpretedKernel(system.Schema), new ExactForms(new(system.Schema, cancellation: cancellation)));
        var partition = new RefinablePartition(arena, run.BlockOf);
        var worklist = new Worklist(run, arena, partition);
        worklist.Predecessors = Predecessors.Index(shape, run, worklist.ListShared(), arena);
        var (keys, listedAt) = (arena.Uninitialized<ulong>(system.StateCount), arena.Zeroed<int>(system.StateCount));
        var untouched = new (int Level, long Signature)[system.StateCount];
        var wideWords = Enumerable.Range(0, system.StateCount).Sum(state => system[state].Length > wide ? (long)system[state].Length : 0);
        var budget = TrackedValues.CanTrack(system.Schema) ? patience * wideWords : long.MaxValue;
        for (var level = 1; _blockOf[first] == _blockOf[second] && worklist.Count > 0; level++)
        {
            if (budget < 0)
            {
                _tracked ??= new(system, BlockmatesOfWideStates(system, wide), new(system, _blockOf, cancellation));
            }

            forms.Clear();
            foreach (var state in worklist.States.Slice(0, worklist.Count))
            {
                listedAt[state] = level;
                budget -= system[state].Length > wide ? system[state].Length : 0;
            }

            for (var i = 0; i < worklist.Count; i++)
            {
                run.Poll(i);
                ref var known = ref untouched[run.BlockOf[worklist.States[i]]];
                known = known.Level == level ? known : (level, SignatureOf(partition.FindMember(run.BlockOf[worklist.States[i]], listedAt, level)));
                keys[i] = (ulong)(SignatureOf(worklist.States[i]) - known.Signature);
            }

            var firstNew = partition.Count;
            partition.Split(worklist.States, keys, worklist.Count);
            Record(partition, firstNew, level);
            worklist.Refill(firstNew);
        }

        long SignatureOf(int state)
        {
            if (state < 0)
            {
                return long.MinValue;
            }

            return _tracked?.SignatureOf(state) ?? forms.IdOf(shape, run.System[state], run.BlockOf);
        }
    }

    public int BlockAt(int state, int level) => _history.BlockAt(state, level);

    /// <inheritdoc cref="BlockHistory.Parting"/>
    public int Parting(int first, int second) => _history.Parting(first, second);

    /// <summary>Signatures are compared within a block, so a block is tracked whole or not at all.</summary>
    private IEnumerable<int> BlockmatesOfWideStates(EncodedSystem system, int wide)
    {
        var states = Enumerable.Range(0, system.StateCount);
        var blocks = states.Where(state => system[state].Length > wide).Select(state => _blockOf[state]).ToHashSet();
        return states.Where(state => blocks.Contains(_blockOf[state]));
    }

    private void Record(RefinablePartition partition, int firstNew, int level)
    {
        _history.Record(partition, level);
        for (var block = firstNew; block < partition.Count; block++)
        {
            foreach (var state in partition.Members(block))
            {
                _tracked?.Move(state, block);
            }
        }

        _tracked?.EndLevel();
    }
}
