using FunctorGen.Language;

namespace FunctorGen.Generator.Model;

/// <summary>All that is emitted for one annotated type.</summary>
/// <param name="Declaration">Where the members go.</param>
/// <param name="Binding">How the type meets its functor, or null if it does not.</param>
/// <param name="Failure">Why it does not, for a <c>Minimize</c> that only throws.</param>
internal sealed record StateModel(TypeDeclaration Declaration, StateBinding? Binding, string? Failure);

/// <summary>The annotated type's place in the program.</summary>
/// <param name="HintName">The name of the generated file.</param>
/// <param name="Namespace">Null for the global one.</param>
/// <param name="Headers">A partial declaration for each enclosing type, and last for the type itself.</param>
/// <param name="Type">Its full name.</param>
internal sealed record TypeDeclaration(string HintName, string? Namespace, EquatableArray<string> Headers, string Type);

/// <summary>How an annotated type meets its functor.</summary>
/// <param name="Functor">The expression, given or inferred.</param>
/// <param name="Extensions">The user's monoids and functors in it.</param>
/// <param name="Root">The binding of a whole state.</param>
/// <param name="Key">The member that names a state, if any.</param>
/// <param name="ReferencedClasses">The classes of the states, if they refer to each other by reference.</param>
/// <param name="Names">What the user calls the nodes of the functor.</param>
/// <param name="UsesObsolete">Whether the code touches something obsolete, which only obsolete code may do without an error.</param>
internal sealed record StateBinding(
    string Functor,
    EquatableArray<ExtensionModel> Extensions,
    Binding Root,
    MemberModel? Key,
    EquatableArray<string> ReferencedClasses,
    EquatableArray<NodeNames> Names,
    bool UsesObsolete)
{
    /// <summary>For an inferred functor: the nodes of hidden data, for which a file may have no place. The one that it is likeliest to have is first.</summary>
    public EquatableArray<int>? OptionalNodes { get; init; }
}

/// <summary>A user's monoid or functor.</summary>
/// <param name="Syntax">What the parser needs.</param>
/// <param name="BasicFunctor">The runtime's struct that a kernel uses for it.</param>
/// <param name="Factory">The method of <c>UserExtension</c> that describes it.</param>
internal sealed record ExtensionModel(Extension Syntax, string BasicFunctor, string Factory);

/// <summary>The member that holds a node of the functor, and the names of its values or letters.</summary>
internal sealed record NodeNames(int Node, string? Member, EquatableArray<string> Values)
{
    /// <summary>All members that lead to it from the node above, outermost first.</summary>
    public EquatableArray<MemberModel> Path { get; init; } = [];

    /// <summary>For an exponent whose letters are members: their names.</summary>
    public EquatableArray<string> LetterMembers { get; init; } = [];
}
