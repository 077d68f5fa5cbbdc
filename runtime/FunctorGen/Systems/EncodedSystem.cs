using System.Runtime.CompilerServices;
using FunctorGen.Language;

namespace FunctorGen.Systems;

/// <summary>
/// A system as one run of 32-bit words for each state. The layout follows from the functor alone:
/// a successor is its number, a constant or weight its id, a product or exponent its parts in order, a sum its case and then the value,
/// and a list or collection its length and then each element, followed by its weight if it has one.
/// </summary>
/// <param name="schema">What the words stand for.</param>
/// <param name="words">The runs, one after the other. Their successors are all below <paramref name="stateCount"/>.</param>
/// <param name="starts">Where each run starts, and then where the last ends. Null if the functor gives all runs one width.</param>
/// <param name="stateCount">The number of runs.</param>
/// <param name="longestState">The length of the longest run.</param>
internal sealed class EncodedSystem(Schema schema, int[] words, int[]? starts, int stateCount, int longestState)
{
    public Schema Schema { get; } = schema;

    public int[] Words { get; } = words;

    public int[]? Starts { get; } = starts;

    public int StateCount { get; } = stateCount;

    public int LongestState { get; } = longestState;

    public int WordCount { get; } = starts?[stateCount] ?? stateCount * schema.Root.Width;

    public ReadOnlySpan<int> this[int state] => Words.AsSpan(StartOf(state)..StartOf(state + 1));

    /// <summary>The same with words of its own, which may then be changed in place.</summary>
    public EncodedSystem Copy() => new(Schema, Words[..WordCount], Starts, StateCount, LongestState);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int StartOf(int state) => Starts is null ? state * Schema.Root.Width : Starts[state];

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
}
