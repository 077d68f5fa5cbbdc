using FunctorGen.Language;
using FunctorGen.Systems;

namespace FunctorGen.Kernels;

/// <summary>
/// Hashes the states of transition systems and Markov models in one flat loop over their successors, at twice the speed of a kernel.
/// Such a state has some outputs, and then its moves. The hashes take no seed, so they serve only a first attempt.
/// </summary>
internal abstract class FlatHasher
{
    /// <summary>Each factor 2 of a weight costs its hash a bit.</summary>
    private const int MostLostBits = 20;

    /// <summary>Whether the blocks of a state's successors are not in the cache from those of the state before.</summary>
    public bool HasScatteredSuccessors { get; set; }

    /// <summary>Null if the functor or the weights do not suit.</summary>
    public static FlatHasher? For(PinnedSystem system, Attempt attempt, Arena arena)
    {
        var root = attempt.Schema.Root;
        var factors = root.Kind == FunctorKind.Product ? root.Children : [root];
        var (outputCount, moves) = (factors.Length - 1, factors[^1]);
        if (!Array.TrueForAll(factors[..^1], factor => factor.IsConstant) || KindOf(moves) is not { } kind)
        {
            return null;
        }

        if (system.IsShaped)
        {
            return ShapePlanner.Plan(system, outputCount, moves, kind, attempt.Unit, arena);
        }

        return kind switch
        {
            MoveKind.Steps => new WordHasher<LabelledSteps>(system, outputCount, default),
            MoveKind.Sum when WeightedSteps.For(Labelled(moves.Element) is not null, attempt.Unit, arena) is { } steps =>
                new WordHasher<WeightedSteps>(system, outputCount, steps),
            _ => null,
        };
    }

    /// <summary>Whether a multiple of the common unit leaves enough bits of a hash.</summary>
    public static bool IsFitFactor(Int128 multiple) => multiple == 0 || Int128.TrailingZeroCount(multiple) <= MostLostBits;

    /// <summary>Hashes a range of a list that is known up to a further index, and returns how many words its runs have. No hash is 0.</summary>
    public abstract long Hash(NativeArray<int> states, NativeArray<ulong> hashes, int start, int end, int known, NativeArray<int> blockOf, HashScratch scratch);

    /// <summary>Up to which index of a range it pays to fetch ahead by so many states. The processor does that for states that are close together.</summary>
    protected int LastAhead(NativeArray<int> states, int start, int end, int known, int lookahead)
    {
        var isScattered = start < end && (uint)(states[end - 1] - states[start]) >= 4L * (end - start);
        return isScattered || known > end || HasScatteredSuccessors ? known - lookahead : 0;
    }

    private static MoveKind? KindOf(Functor moves)
    {
        var element = moves.Basic == BasicFunctorKind.Powerset ? Labelled(moves.Element) : null;
        return element switch
        {
            null => IsSum(moves) ? MoveKind.Sum : null,
            { Kind: FunctorKind.State } => MoveKind.Steps,
            _ => IsSum(element) ? MoveKind.Choices : null,
        };
    }

    private static bool IsSum(Functor node) => node.Basic == BasicFunctorKind.NumberSums && (Labelled(node.Element) ?? node.Element).Kind == FunctorKind.State;

    /// <summary>What comes after the label of a pair, or null if the node is no such pair.</summary>
    private static Functor? Labelled(Functor node) => node is { Kind: FunctorKind.Product, Children: [{ IsConstant: true }, var rest] } ? rest : null;
}
