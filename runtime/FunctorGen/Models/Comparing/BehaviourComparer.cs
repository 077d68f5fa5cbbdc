namespace FunctorGen.Models;

/// <summary>Compares objects by behaviour.</summary>
internal sealed class BehaviourComparer<T>(Model<T> model) : IEqualityComparer<T>
    where T : class
{
    private readonly MinimizeOptions _options = new() { MaxDegreeOfParallelism = 1 };
    private readonly int _hashedItems = BehaviourHash.ItemsNeededFor(model.Functor);

    public bool Equals(T? x, T? y)
    {
        if (ReferenceEquals(x, y) || x is null || y is null)
        {
            return ReferenceEquals(x, y);
        }

        var reader = new StateReader();
        return new PairWalk(reader).AreEquivalent(reader.IdOf(model, x), reader.IdOf(model, y))
            ?? JoinedSystems.Of(model, [x], [y], _options).AreEquivalent;
    }

    public int GetHashCode(T obj)
    {
        if (obj is null)
        {
            return 0;
        }

        var reader = new StateReader();
        var state = reader.Read(reader.IdOf(model, obj), _hashedItems);
        return new BehaviourHash(reader).Of(state).GetHashCode();
    }
}
