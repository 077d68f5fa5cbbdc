namespace FunctorGen.Systems;

/// <summary>How C# reaches and writes the values of one node of a functor.</summary>
/// <param name="Members">The members that lead to it from the node above, such as <c>.Item2.Name</c>, unless its name says it all.</param>
/// <param name="IsDictionary">Whether it is a set of keys with their values.</param>
/// <param name="Values">The literals of a finite set, or what selects each letter of an exponent, such as <c>['a']</c>. Empty for numbers.</param>
internal sealed record NodeSyntax(string? Members, bool IsDictionary, string[] Values);
