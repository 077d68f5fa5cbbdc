using System.Runtime.CompilerServices;

namespace FunctorGen.Systems;

/// <summary>
/// States as runs of a shape's id and then the successors. A real model has a few hundred shapes for a million states,
/// so this takes a half to a third of the room of its words, and its edges can be listed without a kernel.
/// </summary>
/// <param name="shapes">What the ids stand for.</param>
/// <param name="runs">The runs, one after the other.</param>
/// <param name="starts">Where each run starts, and then where the last ends.</param>
internal sealed class ShapedStates(ShapeTable shapes, int[] runs, int[] starts)
{
    private readonly Dictionary<(int Shape, int Word), int> _variants = [];

    // For each shape, by its number, how many states have it.
    private int[]? _uses;

    public ShapeTable Shapes { get; } = shapes;

    public int[] Runs { get; } = runs;

    public int[] Starts { get; } = starts;

    public int ShapeOf(int state) => Runs[Starts[state]];

    public Span<int> SuccessorsOf(int state) => Runs.AsSpan((Starts[state] + 1)..Starts[state + 1]);

    public int LengthOf(int state) => Shapes.Pool[ShapeOf(state) + ShapeTable.Length];

    /// <summary>Writes the words of a state, and returns how many they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Expand(int state, Span<int> words)
    {
        var at = Starts[state];
        var shape = Shapes.WordsOf(Runs[at]);
        shape.CopyTo(words);
        foreach (var position in Shapes.PositionsOf(Runs[at]))
        {
            words[position] = Runs[++at];
        }

        return shape.Length;
    }

    /// <summary>Writes the words of the first states, and where each starts.</summary>
    public void Expand(int stateCount, Span<int> words, Span<int> wordStarts)
    {
        var end = 0;
        for (var state = 0; state < stateCount; state++)
        {
            var start = end;
            end += Expand(state, words[start..]);
            wordStarts[state] = start;
        }

        wordStarts[stateCount] = end;
    }

    /// <summary>Changes the constant that a state starts with.</summary>
    public void SetFirstWord(int state, int word)
    {
        ref var shape = ref Runs[Starts[state]];
        if (!_variants.TryGetValue((shape, word), out var variant))
        {
            _variants[(shape, word)] = variant = Shapes.IdOf([word, .. Shapes.WordsOf(shape)[1..]], [.. Shapes.PositionsOf(shape)]);
        }

        shape = variant;
        _uses = null;
    }

    /// <summary>The sum, over so many states as there are, of a number that follows from the words of a shape.</summary>
    public long Sum(int stateCount, Func<int, long> ofShape)
    {
        var (uses, sum) = (_uses ??= CountUses(stateCount), 0L);
        for (var number = 0; number < uses.Length; number++)
        {
            sum += uses[number] * ofShape(Shapes.Ids[number]);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] CountUses(int stateCount)
    {
        var (uses, pool, runs) = (new int[Shapes.Ids.Length], Shapes.Pool.Items, Runs);
        foreach (var start in Starts.AsSpan(0, stateCount))
        {
            uses[pool[runs[start] + ShapeTable.Number]]++;
        }

        return uses;
    }
}
