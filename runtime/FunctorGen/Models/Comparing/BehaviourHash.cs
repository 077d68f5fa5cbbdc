using FunctorGen.Language;
using FunctorGen.Quotients;
using FunctorGen.Systems;

namespace FunctorGen.Models;

/// <summary>Hashes what a state does in its first few steps. It goes by values and not by ids, so it is the same in any system.</summary>
internal sealed class BehaviourHash(EncodedSystem system)
{
    private readonly Schema _schema = system.Schema;
    private readonly Dictionary<(int State, int Depth), ulong> _known = [];

    /// <summary>It reads only the states that are fewer steps away than the depth.</summary>
    public ulong Of(int state, int depth)
    {
        if (depth == 0)
        {
            return 0;
        }

        if (!_known.TryGetValue((state, depth), out var hash))
        {
            _known[(state, depth)] = hash = Of(new Piece(_schema.Root, system.StartOf(state), 0), depth - 1);
        }

        return hash;
    }

    private static ulong Sum(IEnumerable<ulong> hashes) => hashes.Aggregate(0UL, (sum, hash) => sum + Hashing.Pair(1, hash));

    private ulong Of(Piece piece, int depth)
    {
        var (node, word) = (piece.Node, system.Words[piece.At]);
        IEnumerable<ulong> Parts() => system.PartsOf(node, piece.At).Select(part => Of(part, depth));
        return node.Kind switch
        {
            FunctorKind.State => Of(word, depth),
            FunctorKind.Number or FunctorKind.Finite => OfValue(node, word),
            FunctorKind.Sum => Parts().Aggregate((ulong)word, Hashing.Pair),
            FunctorKind.Product or FunctorKind.Exponent or FunctorKind.List => Parts().Aggregate(0UL, Hashing.Pair),
            FunctorKind.Set => Sum(Parts().Distinct()),
            FunctorKind.Bag => Sum(Parts()),
            FunctorKind.Distribution or FunctorKind.Weighted => OfTotals(piece, depth),

            // Nothing is known of which values a user's functor takes for equal.
            _ => 0,
        };
    }

    private ulong OfTotals(Piece piece, int depth)
    {
        var totals = new WeightTotals(_schema);
        var alike = system.PartsOf(piece.Node, piece.At).GroupBy(part => Of(part, depth), part => part.Label);
        return Sum(alike
            .Select(weights => (Element: weights.Key, Total: totals.Of(piece.Node, [.. weights])))
            .Where(entry => entry.Total is not null)
            .Select(entry => Hashing.Pair(entry.Element, OfValue(piece.Node, entry.Total!.Value))));
    }

    private ulong OfValue(Functor node, int id)
    {
        var value = id < 0 && _schema.Tables[node.Index] is { } table ? table.Values.GetValue(~id) : _schema.Show(node, id);
        return (uint)(value?.GetHashCode() ?? 0);
    }
}
