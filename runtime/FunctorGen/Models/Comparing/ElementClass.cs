using System.Runtime.InteropServices;
using FunctorGen.Language;
using FunctorGen.Quotients;

namespace FunctorGen.Models;

/// <summary>The elements of two unordered collections that have one hash. Only among them can an element find its equal.</summary>
internal sealed class ElementClass(Functor collection, WeightTotals totals, List<StatePart> left, List<StatePart> right)
{
    /// <summary>If not, the collections differ.</summary>
    public bool HasEqualTotals => totals.AreEqual(collection, TotalOf(left), TotalOf(right));

    /// <summary>The two elements that must be equal, if there is no choice. One that weighs nothing needs no equal.</summary>
    public (StatePart Left, StatePart Right)? OnlyPair =>
        left.Count == 1 && right.Count == 1 && TotalOf(left) is not null ? (left[0], right[0]) : null;

    public static IEnumerable<ElementClass> Of(StatePart left, StatePart right, BehaviourHash hash)
    {
        var totals = new WeightTotals(left.Schema);
        var leftByHash = left.Parts().ToLookup(hash.Of);
        var rightByHash = right.Parts().ToLookup(hash.Of);
        var hashes = leftByHash.Concat(rightByHash).Select(elements => elements.Key).Distinct();
        return hashes.Select(key => new ElementClass(left.Node, totals, [.. leftByHash[key]], [.. rightByHash[key]]));
    }

    /// <summary>Pairs whose equality is enough, given equal totals, for this class to count the same on both sides.</summary>
    public IEnumerable<(StatePart Left, StatePart Right)> GuessPairs()
    {
        // Sorting brings the objects that both sides share face to face. Others stay in the order in which they were met.
        var shared = left.Select(Fingerprint).Intersect(right.Select(Fingerprint)).ToHashSet();
        uint Rank(StatePart element) => shared.Contains(Fingerprint(element)) ? Fingerprint(element) : 0;
        var pairs = left.OrderBy(Rank).Zip(right.OrderBy(Rank)).ToList();
        if (left.Count == right.Count && pairs.TrueForAll(pair => pair.First.Weight == pair.Second.Weight))
        {
            return pairs;
        }

        // If all are alike, it does not matter how the total is split among them.
        List<StatePart> all = [.. left, .. right];
        return all.Skip(1).Select(element => (all[0], element));
    }

    private static uint Fingerprint(StatePart element) => Hashing.OfBytes(MemoryMarshal.AsBytes(element.Words.Span));

    private int? TotalOf(List<StatePart> elements) =>
        elements.Count == 0 ? null
        : collection.Kind == FunctorKind.Set ? 1
        : totals.Of(collection, [.. elements.Select(element => element.Weight)]);
}
