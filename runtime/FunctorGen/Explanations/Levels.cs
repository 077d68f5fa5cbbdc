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
    public const int Never = int.MaxValue;

    private readonly int[] _blockOf;
    private readonly List<(int Parent, int Level)> _origins = [(0, 0)];

    /// <summary>Refines until two states are apart, which they must be at some level.</summary>
    public unsafe Levels(EncodedSystem system, int first, int second, CancellationToken cancellation)
    {
        _blockOf = new int[system.StateCount];
        using var team = new Team(1, cancellation);
        using var pinned = new PinnedSystem(system);
        using var arena = new Arena(system.StateCount);
        var run = new Run(pinned, new(team), arena.Zeroed<int>(system.StateCount), arena);
        var (shape, forms) = (new InterpretedKernel(system.Schema), new ExactForms(new(system.Schema, cancellation: cancellation)));
        var partition = new RefinablePartition(arena, run.BlockOf);
        var worklist = new Worklist(run, arena, partition);
        worklist.IndexPredecessors(shape, arena);
        var (keys, listedAt) = (arena.Uninitialized<ulong>(system.StateCount), arena.Zeroed<int>(system.StateCount));
        var untouched = new (int Level, long Signature)[system.StateCount];
        for (var level = 1; _blockOf[first] == _blockOf[second] && worklist.Count > 0; level++)
        {
            forms.Clear();
            foreach (var state in worklist.States.Slice(0, worklist.Count))
            {
                listedAt[state] = level;
            }

            for (var i = 0; i < worklist.Count; i++)
            {
                run.Poll(i);
                ref var known = ref untouched[run.BlockOf[worklist.States[i]]];
                known = known.Level == level ? known : (level, SignatureOf(partition.FindMember(run.BlockOf[worklist.States[i]], listedAt, level)));
                keys[i] = (ulong)(SignatureOf(worklist.States[i]) - known.Signature);
            }

            var firstNew = partition.Count;
            partition.Split(worklist.States, keys, worklist.Count, keepKeys: false);
            Record(partition, firstNew, level);
            worklist.Refill(firstNew);
        }

        long SignatureOf(int state)
        {
            var cursor = pinned[Math.Max(0, state)];
            return state < 0 ? long.MinValue : forms.IdOf(shape, ref cursor, run.BlockOf.Pointer);
        }
    }

    public int BlockAt(int state, int level)
    {
        var block = _blockOf[state];
        while (_origins[block].Level > level)
        {
            block = _origins[block].Parent;
        }

        return block;
    }

    /// <summary>The first level at which two states are apart, or <see cref="Never"/> if that is beyond those worked out.</summary>
    public int Parting(int first, int second)
    {
        var (level, left, right) = (Never, _blockOf[first], _blockOf[second]);
        while (left != right)
        {
            var later = _origins[Math.Max(left, right)];
            (level, left, right) = (later.Level, Math.Min(left, right), later.Parent);
        }

        return level;
    }

    private void Record(RefinablePartition partition, int firstNew, int level)
    {
        for (var block = firstNew; block < partition.Count; block++)
        {
            _origins.Add((_blockOf[partition.Members(block)[0]], level));
            foreach (var state in partition.Members(block))
            {
                _blockOf[state] = block;
            }
        }
    }
}
