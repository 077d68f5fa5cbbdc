using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>Finds attributes by their full names.</summary>
internal static class Attributes
{
    public const string Functor = "FunctorGen.FunctorAttribute";
    public const string StateKey = "FunctorGen.StateKeyAttribute";
    public const string Ignore = "FunctorGen.FunctorIgnoreAttribute";
    public const string Monoid = "FunctorGen.MonoidAttribute";
    public const string BasicFunctor = "FunctorGen.BasicFunctorAttribute";
    public const string Obsolete = "System.ObsoleteAttribute";
    public const string CompilerGenerated = "System.Runtime.CompilerServices.CompilerGeneratedAttribute";
    public const string CollectionBuilder = "System.Runtime.CompilerServices.CollectionBuilderAttribute";
    public const string InlineArray = "System.Runtime.CompilerServices.InlineArrayAttribute";
    public const string SetsRequiredMembers = "System.Diagnostics.CodeAnalysis.SetsRequiredMembersAttribute";

    public static AttributeData? Attribute(this ISymbol symbol, string name) =>
        symbol.GetAttributes().FirstOrDefault(attribute => attribute.AttributeClass.Is(name));

    public static bool Has(this ISymbol symbol, string attribute) => symbol.Attribute(attribute) is not null;
}
