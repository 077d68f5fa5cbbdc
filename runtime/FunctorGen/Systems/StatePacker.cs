using System.Runtime.CompilerServices;

namespace FunctorGen.Systems;

/// <summary>Turns words into the runs of <see cref="ShapedStates"/>, for one thread. It needs a kernel, so a higher layer completes it.</summary>
internal abstract class StatePacker(ShapeTable shapes)
{
    /// <summary>More would not stay in the cache.</summary>
    private const int MostKnownWords = 1 << 15;

    // The shapes that this thread has met, by their constants. The others cost a lock.
    private readonly SequenceTable<int> _known = new();
    private readonly ValueList<int> _ids = new();

    public ShapeTable Shapes { get; } = shapes;

    /// <summary>Appends the runs of some states, and where each ends.</summary>
    /// <param name="words">The states, which stay as they are.</param>
    /// <param name="start">Where the first state starts.</param>
    /// <param name="ends">Where each state ends.</param>
    /// <param name="runs">Gets the runs.</param>
    /// <param name="runEnds">Gets their ends.</param>
    public abstract void Pack(ReadOnlySpan<int> words, int start, ReadOnlySpan<int> ends, ValueList<int> runs, ValueList<int> runEnds);

    /// <summary>Null if this thread does not know the shape that has these constants.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected int? KnownId(ReadOnlySpan<int> constants, uint hash) => _known.Find(constants, hash) is >= 0 and var index ? _ids[index] : null;

    /// <summary>The id of the shape of a state, whose successors stand at the given positions.</summary>
    protected int Learn(ReadOnlySpan<int> constants, uint hash, ReadOnlySpan<int> state, ReadOnlySpan<int> positions)
    {
        if (_known.TotalLength > MostKnownWords)
        {
            _known.Clear();
            _ids.Count = 0;
        }

        _known.Intern(constants, hash);
        _ids.Add(Shapes.IdOf(state, positions));
        return _ids[_ids.Count - 1];
    }
}
