using FunctorGen.Language;
using FunctorGen.Quotients;
using FunctorGen.Systems;

namespace FunctorGen.Models;

/// <summary>
/// Hashes what a state does in its first few steps. It goes by values and not by ids, so it is the same in any system.
/// </summary>
/// <remarks>
/// How much is hashed may depend only on what equal states share: the distance, and the length of a list or bag.
/// The length of a set is no such thing, since one element equals a thousand that are like it, and weights may split or cancel.
/// So those are read whole or not at all: whole in the state itself, and not at all in the states that it leads to.
/// </remarks>
internal sealed class BehaviourHash(StateReader reader)
{
    private const int MostSteps = 2;
    private const int OwnItems = 64;
    private const int FurtherItems = 8;

    private readonly Dictionary<(StateId State, int Distance), ulong> _known = [];

    /// <summary>How many items of each collection must be read of the state that is hashed.</summary>
    public static int ItemsNeededFor(Functor functor) =>
        functor.Nodes().Any(node => node.Kind is FunctorKind.Set or FunctorKind.Distribution or FunctorKind.Weighted)
            ? StateReader.AllItems
            : OwnItems;

    /// <summary>Hashes a state, or a value inside it.</summary>
    public ulong Of(StatePart part) => Of(part, distance: 0);

    private static ulong Sum(IEnumerable<ulong> hashes) => hashes.Aggregate(0UL, (sum, hash) => sum + Hashing.Pair(1, hash));

    private static ulong OfValue(Schema schema, Functor node, int id)
    {
        var table = id < 0 ? schema.Tables[node.Index] : null;
        return (uint)(table?.HashOf(id) ?? schema.Show(node, id).GetHashCode(StringComparison.Ordinal));
    }

    private ulong Of(StatePart part, int distance)
    {
        var (word, isOwn) = (part.FirstWord, distance == 0);
        var mostItems = isOwn ? OwnItems : FurtherItems;
        return part.Node.Kind switch
        {
            FunctorKind.State => OfSuccessor(part.Successor, distance + 1),
            FunctorKind.Number or FunctorKind.Finite => word >= 0 ? (ulong)word : OfValue(part.Schema, part.Node, word),
            FunctorKind.Sum => OfSequence((ulong)word, part.Parts(), distance),
            FunctorKind.Product or FunctorKind.Exponent => OfSequence(0, part.Parts(), distance),
            FunctorKind.List => OfSequence(0, part.Parts().Take(mostItems), distance),
            FunctorKind.Bag when word < mostItems => Sum(OfElements(part, distance)),
            FunctorKind.Set when isOwn => Sum(OfElements(part, distance).Distinct()),
            FunctorKind.Set => word == 0 ? 0UL : 1UL,
            FunctorKind.Distribution or FunctorKind.Weighted when isOwn => OfTotals(part),

            // That includes a user's functor: nothing is known of which values it takes for equal.
            _ => 0,
        };
    }

    private ulong OfSuccessor(StateId state, int distance)
    {
        if (distance > MostSteps || !state.IsKnown)
        {
            return 0;
        }

        if (!_known.TryGetValue((state, distance), out var hash))
        {
            _known[(state, distance)] = hash = Of(reader.Read(state, FurtherItems), distance);
        }

        return hash;
    }

    private ulong OfSequence(ulong hash, IEnumerable<StatePart> parts, int distance)
    {
        foreach (var part in parts)
        {
            hash = Hashing.Pair(hash, Of(part, distance));
        }

        return hash;
    }

    private IEnumerable<ulong> OfElements(StatePart collection, int distance) =>
        collection.Parts().Select(element => Of(element, distance));

    private ulong OfTotals(StatePart collection)
    {
        var totals = new WeightTotals(collection.Schema);
        var alike = collection.Parts().GroupBy(Of, element => element.Weight);
        return Sum(alike
            .Select(weights => (Element: weights.Key, Total: totals.Of(collection.Node, [.. weights])))
            .Where(entry => entry.Total is not null)
            .Select(entry => Hashing.Pair(entry.Element, OfValue(collection.Schema, collection.Node, entry.Total!.Value))));
    }
}
