namespace FunctorGen;

/// <summary>A commutative monoid in which <c>a + b = a + c</c> implies <c>b = c</c>. Saying so saves a logarithmic factor.</summary>
/// <typeparam name="T">The weights, which must have value equality.</typeparam>
public interface ICancellativeMonoid<T> : IMonoid<T>;
