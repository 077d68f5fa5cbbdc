namespace FunctorGen;

/// <summary>Adds a struct that implements <see cref="IMonoid{T}"/> to the functor language, as in <c>Gcd^(N x X)</c>.</summary>
/// <param name="name">What functors call it.</param>
[AttributeUsage(AttributeTargets.Struct)]
public sealed class MonoidAttribute(string name) : Attribute
{
    /// <summary>What functors call the monoid.</summary>
    public string Name { get; } = name;
}
