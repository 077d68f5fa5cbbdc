namespace FunctorGen;

/// <summary>A commutative monoid in which every weight can be subtracted.</summary>
/// <typeparam name="T">The weights, which must have value equality.</typeparam>
public interface IGroup<T> : ICancellativeMonoid<T>
{
    /// <summary>The weight that gives zero when added to <paramref name="value"/>.</summary>
    T Negate(T value);
}
