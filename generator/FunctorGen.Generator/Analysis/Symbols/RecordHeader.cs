using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FunctorGen.Generator.Analysis;

/// <summary>Finds the positional parameters of a record.</summary>
internal static class RecordHeader
{
    public static List<string> NamesOf(INamedTypeSymbol type) =>
        PositionalConstructor(type)?.Parameters.Select(parameter => parameter.Name).ToList() ?? [];

    private static IMethodSymbol? PositionalConstructor(INamedTypeSymbol record)
    {
        if (!record.DeclaringSyntaxReferences.IsEmpty)
        {
            return record.InstanceConstructors.FirstOrDefault(IsRecordHeader);
        }

        // In another assembly, only the compiler's Deconstruct tells which constructor it is.
        var deconstructors = record.GetMembers("Deconstruct").OfType<IMethodSymbol>()
            .Where(method => method.Has(Attributes.CompilerGenerated));
        return record.InstanceConstructors
            .FirstOrDefault(constructor => deconstructors.Any(method => HaveSameParameters(method, constructor)));
    }

    private static bool IsRecordHeader(IMethodSymbol constructor) =>
        constructor.DeclaringSyntaxReferences.Any(syntax => syntax.GetSyntax() is RecordDeclarationSyntax);

    private static bool HaveSameParameters(IMethodSymbol left, IMethodSymbol right) =>
        left.Parameters.Select(part => part.Name).SequenceEqual(right.Parameters.Select(part => part.Name));
}
