using FunctorGen.Language;
using FunctorGen.Systems;

namespace FunctorGen.Models;

/// <summary>The words of one state.</summary>
/// <param name="schema">What they stand for.</param>
/// <param name="words">The words. A successor is its index among the states of its own type.</param>
/// <param name="sorts">For each word that is a successor, that type.</param>
/// <param name="mostItems">Collections may lack their items past this count.</param>
internal sealed class StateReading(Schema schema, int[] words, int[] sorts, int mostItems)
{
    public EncodedSystem System { get; } = new(schema, words, [0, words.Length], 1, words.Length);

    public int MostItems { get; } = mostItems;

    public StatePart Root => new(this, new(System.Schema.Root, 0, 1));

    public StateId SuccessorAt(int position) => new(sorts[position], System.Words[position]);

    public ReadOnlyMemory<int> WordsOf(Functor node, int at) => System.Words.AsMemory(at..System.EndOf(node, at));
}
