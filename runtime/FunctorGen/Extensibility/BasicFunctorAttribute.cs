namespace FunctorGen;

/// <summary>
/// Adds a struct that implements <see cref="IRefinementInterface{TLabel, TWeight, TSplit}"/> or <see cref="ICanonicalForm{TValue}"/>
/// to the functor language, as a prefix like <c>P</c>.
/// </summary>
/// <param name="name">What functors call it.</param>
[AttributeUsage(AttributeTargets.Struct)]
public sealed class BasicFunctorAttribute(string name) : Attribute
{
    /// <summary>What functors call it.</summary>
    public string Name { get; } = name;

    /// <summary>Whether the functor is zippable. One that is not needs a canonical form, and runs on signatures.</summary>
    public bool Zippable { get; set; } = true;
}
