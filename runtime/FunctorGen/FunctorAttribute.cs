namespace FunctorGen;

/// <summary>Marks a type as the states of a system, and generates its static <c>Minimize</c> method.</summary>
/// <example><c>[Functor("2 x X^{a,b}")] partial record Dfa(bool Accepting, int[] Next);</c></example>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class FunctorAttribute : Attribute
{
    /// <summary>Infers the functor from the types of the members.</summary>
    public FunctorAttribute()
    {
    }

    /// <summary>States the functor, whose factors are matched with the members in order.</summary>
    /// <param name="expression">The kind of system, such as <c>P(N x X)</c> for labelled transitions or <c>D X</c> for a Markov chain.</param>
    public FunctorAttribute(string expression) => Expression = expression;

    /// <summary>The functor, or null if it is inferred.</summary>
    public string? Expression { get; }

    /// <summary>Accepts the cost of a functor that is not zippable, and silences the warning about it. The result is the same.</summary>
    public bool Decompose { get; set; }
}
