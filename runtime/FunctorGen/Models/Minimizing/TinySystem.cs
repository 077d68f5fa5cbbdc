using FunctorGen.Language;
using FunctorGen.Quotients;
using FunctorGen.Systems;

namespace FunctorGen.Models;

/// <summary>
/// Minimizes a handful of states by comparing them in pairs, by value, until no block splits.
/// That takes less than setting up the engine's tables would.
/// </summary>
internal sealed class TinySystem
{
    private const int MostStates = 8;
    private const int MostWords = 96;

    private readonly EncodedSystem _system;
    private readonly int[] _words;
    private readonly int[] _blockOf;

    private TinySystem(EncodedSystem system) => (_system, _words, _blockOf) = (system, system.Words, new int[system.StateCount]);

    private WeightTotals Totals => field ??= new(_system.Schema);

    /// <summary>Whether a system is small enough, and has none of a user's monoids and functors.</summary>
    public static bool Covers(EncodedSystem system) => system.StateCount <= MostStates
        && system.WordCount <= MostWords
        && Array.TrueForAll(system.Schema.Nodes, node => node.Extension is null);

    public static Partition Refine(EncodedSystem system)
    {
        var tiny = new TinySystem(system);
        int blocksBefore, blockCount = Math.Min(1, system.StateCount);
        do
        {
            blocksBefore = blockCount;
            blockCount = tiny.Split();
        }
        while (blockCount > blocksBefore && blockCount < system.StateCount);

        return new(tiny._blockOf, blockCount);
    }

    /// <summary>Groups the states by their values under the present blocks, and returns how many groups there are.</summary>
    private int Split()
    {
        Span<int> firstStates = stackalloc int[MostStates];
        Span<int> finer = stackalloc int[MostStates];
        var count = 0;
        for (var state = 0; state < _blockOf.Length; state++)
        {
            var block = 0;
            while (block < count && !AreAlike(_system.Schema.Root, _system.StartOf(firstStates[block]), _system.StartOf(state)))
            {
                block++;
            }

            if (block == count)
            {
                firstStates[count++] = state;
            }

            finer[state] = block;
        }

        finer[.._blockOf.Length].CopyTo(_blockOf);
        return count;
    }

    /// <summary>Compares the values of a node at two positions.</summary>
    private bool AreAlike(Functor node, int left, int right) => node.Kind switch
    {
        FunctorKind.State => _blockOf[_words[left]] == _blockOf[_words[right]],
        FunctorKind.Number or FunctorKind.Finite => _words[left] == _words[right],
        FunctorKind.Sum => _words[left] == _words[right] && AreAlike(node.Children[_words[left]], left + 1, right + 1),
        FunctorKind.Product => PartsAreAlike(node, node.Children.Length, left, right),
        FunctorKind.Exponent => PartsAreAlike(node, node.Size, left, right),
        FunctorKind.List => _words[left] == _words[right] && PartsAreAlike(node, _words[left], left + 1, right + 1),
        _ => ElementsWeighTheSame(node, left, right) && ElementsWeighTheSame(node, right, left),
    };

    private bool PartsAreAlike(Functor node, int count, int left, int right)
    {
        for (var i = 0; i < count; i++)
        {
            var part = node.Kind == FunctorKind.Product ? node.Children[i] : node.Element;
            if (!AreAlike(part, left, right))
            {
                return false;
            }

            (left, right) = (_system.EndOf(part, left), _system.EndOf(part, right));
        }

        return true;
    }

    /// <summary>Whether each element of one collection has the same total there as in another.</summary>
    private bool ElementsWeighTheSame(Functor node, int collection, int other)
    {
        var element = collection + 1;
        for (var i = 0; i < _words[collection]; i++)
        {
            // An element of a set is in its own set, and needs no search.
            var own = node.Kind == FunctorKind.Set ? 1 : TotalOf(node, collection, element);
            if (!Totals.AreEqual(node, own, TotalOf(node, other, element)))
            {
                return false;
            }

            element = _system.EndOf(node.Element, element) + (node.HasLabels ? 1 : 0);
        }

        return true;
    }

    /// <summary>The id of what a collection gives to the elements that are like a sample, or null for nothing.</summary>
    private int? TotalOf(Functor node, int collection, int sample)
    {
        Span<int> weights = stackalloc int[_words[collection]];
        var (count, element) = (0, collection + 1);
        for (var i = 0; i < weights.Length; i++)
        {
            var end = _system.EndOf(node.Element, element);
            if (AreAlike(node.Element, element, sample))
            {
                if (node.Kind == FunctorKind.Set)
                {
                    return 1;
                }

                weights[count++] = node.HasLabels ? _words[end] : 1;
            }

            element = end + (node.HasLabels ? 1 : 0);
        }

        return count == 0 ? null : Totals.Of(node, weights[..count]);
    }
}
