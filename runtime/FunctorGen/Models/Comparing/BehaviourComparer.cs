namespace FunctorGen.Models;

/// <summary>Compares objects by behaviour.</summary>
internal sealed class BehaviourComparer<T>(Model<T> model) : IEqualityComparer<T>
    where T : class
{
    /// <summary>The hash reads a state, its successors and theirs.</summary>
    private const int HashDepth = 3;

    private readonly MinimizeOptions _options = new() { MaxDegreeOfParallelism = 1 };

    public bool Equals(T? x, T? y)
    {
        if (ReferenceEquals(x, y) || x is null || y is null)
        {
            return ReferenceEquals(x, y);
        }

        // Most pairs that differ do so near their start, and then the rest need not be read.
        return GetHashCode(x) == GetHashCode(y) && JoinedSystems.Of(model, [x], [y], _options).AreEquivalent;
    }

    public int GetHashCode(T obj)
    {
        if (obj is null)
        {
            return 0;
        }

        var sorts = new Sorts(_options);
        sorts.Of(model).Collect([obj]);
        return new BehaviourHash(sorts.EncodeToDepth(HashDepth).System).Of(0, HashDepth).GetHashCode();
    }
}
