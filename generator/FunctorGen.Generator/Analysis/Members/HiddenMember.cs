using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>How likely it is that a functor or a file has a factor for some hidden data, the likeliest first.</summary>
internal enum Prominence
{
    /// <summary>A public property or an attribute shows it.</summary>
    Shown,

    /// <summary>It is private, and callers hand its value in.</summary>
    Given,
    Private,

    /// <summary>It is internal or protected, or no one field.</summary>
    Other,
}

/// <summary>Data that no plain public member holds, and the way to read it.</summary>
/// <param name="Shown">The member that gives it its name and its place among the others.</param>
/// <param name="Read">The member that generated code reads, or null if it reads the field by reflection.</param>
/// <param name="Type">The type of what is read.</param>
/// <param name="Field">The field that can take what was read, if that is known.</param>
internal sealed record HiddenMember(ISymbol Shown, ISymbol? Read, ITypeSymbol Type, string? Field)
{
    public Prominence Prominence { get; init; }

    /// <summary>Whether a written functor may leave it out with no warning. Inference reads it all the same.</summary>
    public bool IsOptional { get; init; }

    /// <summary>For data that is no one member: formats for the expression that reads it from {0}, and for the one that gives {0} the value {1}.</summary>
    public (string Title, string Getter, string? Setter)? Code { get; init; }

    /// <summary>Unique in a compilation.</summary>
    public string Id => $"{Shown.OriginalDefinition.ToDisplayString()} {Shown.Name} {Code?.Title}";
}
