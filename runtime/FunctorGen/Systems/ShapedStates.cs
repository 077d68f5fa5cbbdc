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

    public ShapeTable Shapes { get; } = shapes;

    public int[] Runs { get; } = runs;

    public int[] Starts { get; } = starts;

    public int ShapeOf(int state) => Runs[Starts[state]];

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
    }

    /// <summary>The sum, over the first states, of a number that follows from the words of a shape.</summary>
    public long Sum(int stateCount, Func<int, long> ofShape)
    {
        var values = Array.ConvertAll(Shapes.Ids.ToArray(), id => ofShape(id));
        var sum = 0L;
        for (var state = 0; state < stateCount; state++)
        {
            sum += values[Shapes.Pool[ShapeOf(state) + ShapeTable.Number]];
        }

        return sum;
    }
}

/// <summary>Parts states into shapes and successors. It needs a kernel, so a higher layer provides it.</summary>
internal interface IShapeExtractor
{
    /// <summary>Turns the words of a state into its shape, lists its successors and their positions, and returns how many they are.</summary>
    int Extract(Span<int> words, Span<int> successors, Span<int> positions);
}
