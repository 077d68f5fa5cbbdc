namespace FunctorGen;

/// <summary>A commutative monoid of weights: <see cref="Add"/> is associative and commutative, and <see cref="Zero"/> changes nothing.</summary>
/// <typeparam name="T">The weights, which must have value equality.</typeparam>
public interface IMonoid<T>
{
    /// <summary>The weight that means no edge.</summary>
    T Zero { get; }

    /// <summary>The weight of two edges together.</summary>
    T Add(T left, T right);
}
