using System.Runtime.CompilerServices;
using FunctorGen.Language;

namespace FunctorGen.Systems;

/// <summary>
/// A system as one run of 32-bit words for each state. The layout follows from the functor alone:
/// a successor is its number, a constant or weight its id, a product or exponent its parts in order, a sum its case and then the value,
/// and a list or collection its length and then each element, followed by its weight if it has one.
/// </summary>
/// <remarks>A large system from a file is often kept as <see cref="Shaped"/> states instead, until someone asks for its words.</remarks>
internal sealed class EncodedSystem
{
    private volatile ShapedStates? _shaped;
    private int[]? _words;
    private int[]? _starts;

    /// <param name="schema">What the words stand for.</param>
    /// <param name="words">The runs, one after the other. Their successors are all below <paramref name="stateCount"/>.</param>
    /// <param name="starts">Where each run starts, and then where the last ends. Null if the functor gives all runs one width.</param>
    /// <param name="stateCount">The number of runs.</param>
    /// <param name="longestState">The length of the longest run.</param>
    public EncodedSystem(Schema schema, int[] words, int[]? starts, int stateCount, int longestState)
    {
        (Schema, _words, _starts, StateCount, LongestState) = (schema, words, starts, stateCount, longestState);
        WordCount = starts?[stateCount] ?? stateCount * schema.Root.Width;
    }

    public EncodedSystem(Schema schema, ShapedStates shaped, int wordCount, int stateCount, int longestState) =>
        (Schema, _shaped, WordCount, StateCount, LongestState) = (schema, shaped, wordCount, stateCount, longestState);

    public Schema Schema { get; }

    /// <summary>Null if the system is kept as words. They may be changed in place, so the two forms never stand side by side.</summary>
    public ShapedStates? Shaped => _shaped;

    public int[] Words => (_shaped is null ? this : Expanded())._words!;

    public int[]? Starts => (_shaped is null ? this : Expanded())._starts;

    public int StateCount { get; }

    public int LongestState { get; }

    public int WordCount { get; }

    /// <summary>Whether states of one length have their parts in the same places: all but one list or collection has a fixed width.</summary>
    private bool IsLaidOutByLength => !Array.Exists(Schema.Nodes, node => node.Kind == FunctorKind.Sum)
        && Array.FindAll(Schema.Nodes, node => node.Width == Functor.VariableWidth && node.Kind != FunctorKind.Product) is [var only]
        && only.Element.Width > 0;

    public ReadOnlySpan<int> this[int state] => Words.AsSpan(StartOf(state)..StartOf(state + 1));

    /// <summary>The same with words of its own, which may then be changed in place.</summary>
    public EncodedSystem Copy() => new(Schema, Words[..WordCount], Starts, StateCount, LongestState);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int StartOf(int state) => Starts is { } starts ? starts[state] : state * Schema.Root.Width;

    public int LengthOf(int state) => _shaped?.LengthOf(state) ?? this[state].Length;

    /// <summary>The constant that a state starts with.</summary>
    public int FirstWordOf(int state) => _shaped is { } shaped ? shaped.Shapes.Pool[shaped.ShapeOf(state)] : Words[StartOf(state)];

    public void SetFirstWord(int state, int word)
    {
        if (_shaped is { } shaped && !shaped.Shapes.IsTooLargeFor(WordCount))
        {
            shaped.SetFirstWord(state, word);
        }
        else
        {
            Words[StartOf(state)] = word;
        }
    }

    /// <summary>The sum over all states of a number that follows from their lengths and cases. It is given an array and where a state starts there.</summary>
    public long Sum(Func<int[], int, long> ofState)
    {
        if (_shaped is { } shaped)
        {
            return shaped.Sum(StateCount, shape => ofState(shaped.Shapes.Pool.Items, shape));
        }

        const int LongestKnown = 256;
        var (byLength, sum) = (new long?[IsLaidOutByLength ? Math.Min(LongestState, LongestKnown) + 1 : 0], 0L);
        for (var state = 0; state < StateCount; state++)
        {
            var start = StartOf(state);
            var length = StartOf(state + 1) - start;
            sum += length < byLength.Length ? byLength[length] ??= ofState(Words, start) : ofState(Words, start);
        }

        return sum;
    }

    /// <summary>As <see cref="Garbage.Release"/>. The states are held in place meanwhile, since moving them would take their room twice.</summary>
    public void ReleaseGarbage(int worthwhileFrom)
    {
        using var words = (_shaped?.Runs ?? _words).AsMemory().Pin();
        using var starts = (_shaped?.Starts ?? _starts).AsMemory().Pin();
        Garbage.Release(WordCount, worthwhileFrom);
    }

    /// <summary>The position after the value of a node that starts at <paramref name="at"/>.</summary>
    public int EndOf(Functor node, int at)
    {
        if (node.Width != Functor.VariableWidth)
        {
            return at + node.Width;
        }

        switch (node.Kind)
        {
            case FunctorKind.Sum:
                return EndOf(node.Children[Words[at]], at + 1);
            case FunctorKind.Product:
                foreach (var part in node.Children)
                {
                    at = EndOf(part, at);
                }

                return at;
            default:
                for (var count = node.Kind == FunctorKind.Exponent ? node.Size : Words[at++]; count > 0; count--)
                {
                    at = EndOf(node.Element, at) + (node.HasLabels ? 1 : 0);
                }

                return at;
        }
    }

    /// <summary>The factors, letters or elements of the value at a position, or the inside of its case.</summary>
    public IEnumerable<Piece> PartsOf(Functor node, int at)
    {
        var first = node.Kind is FunctorKind.Product or FunctorKind.Exponent ? 0 : Words[at++];
        var count = node.Kind switch
        {
            FunctorKind.Product => node.Children.Length,
            FunctorKind.Exponent => node.Size,
            FunctorKind.Sum => 1,
            _ => first,
        };
        for (var i = 0; i < count; i++)
        {
            var part = node.Children[node.Kind == FunctorKind.Product ? i : node.Kind == FunctorKind.Sum ? first : 0];
            var end = EndOf(part, at);
            yield return new(part, at, node.HasLabels ? Words[end++] : 1);
            at = end;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private EncodedSystem Expanded()
    {
        if (_shaped is not { } shaped)
        {
            return this;
        }

        lock (shaped)
        {
            if (_shaped is not null)
            {
                (_words, _starts) = (HugePages.Uninitialized<int>(WordCount), HugePages.Uninitialized<int>(StateCount + 1));
                shaped.Expand(StateCount, _words, _starts);
                _shaped = null;
            }
        }

        return this;
    }
}
