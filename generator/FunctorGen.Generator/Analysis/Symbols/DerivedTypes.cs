using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>Finds the cases of a type: itself if it is concrete, then the concrete types of its assembly that derive from it, as they are declared.</summary>
internal static class DerivedTypes
{
    // One scan of an assembly serves all the sums of a compilation.
    private static readonly ConditionalWeakTable<IAssemblySymbol, ILookup<ISymbol, INamedTypeSymbol>> ByAncestor = new();

    /// <summary>The cases that the functor covers.</summary>
    public static List<INamedTypeSymbol> Of(INamedTypeSymbol type, AnalysisScope scope)
    {
        var derived = Candidates(type)
            .OrderBy(candidate => FileNumber(candidate, scope.Compilation))
            .ThenBy(Position)
            .Select(candidate => Instantiate(candidate, type))
            .OfType<INamedTypeSymbol>();
        return type.IsAbstract ? [.. derived] : [type, .. derived.Where(candidate => scope.Reading.Covers(IdOf(type, candidate)))];
    }

    /// <summary>The definitions of the concrete types that derive from any instance of a type.</summary>
    public static IEnumerable<INamedTypeSymbol> Candidates(INamedTypeSymbol type) => type.IsSealed || type.IsFramework()
        ? []
        : ByAncestor.GetValue(type.ContainingAssembly, Scan)[type.OriginalDefinition].Where(candidate => !candidate.IsSame(type.OriginalDefinition));

    /// <summary>The derived types whose objects can stand where a type does, and that are no case of its sum.</summary>
    public static IEnumerable<INamedTypeSymbol> Uncovered(INamedTypeSymbol type, IEnumerable<INamedTypeSymbol> cases) =>
        Candidates(type).Where(candidate => !cases.Any(covered => covered.OriginalDefinition.IsSame(candidate)) && CanDeriveFrom(candidate, type));

    public static string IdOf(INamedTypeSymbol type, INamedTypeSymbol derived) =>
        $"{derived.OriginalDefinition.ToDisplayString()} : {type.OriginalDefinition.ToDisplayString()}";

    private static bool CanDeriveFrom(INamedTypeSymbol derived, INamedTypeSymbol ancestor)
    {
        static bool IsOpen(ITypeSymbol argument) => argument.Mentioned().Any(part => part.TypeKind == TypeKind.TypeParameter);
        var declared = Ancestors(derived).First(candidate => candidate.OriginalDefinition.IsSame(ancestor.OriginalDefinition));
        return Arguments(declared).Zip(Arguments(ancestor), (written, actual) => written.IsSame(actual) || IsOpen(written) || IsOpen(actual)).All(fits => fits);
    }

    private static int FileNumber(INamedTypeSymbol type, Compilation compilation)
    {
        var tree = type.Locations.FirstOrDefault()?.SourceTree;
        return tree is null ? 0 : compilation.SyntaxTrees.TakeWhile(other => other != tree).Count();
    }

    private static int Position(INamedTypeSymbol type) =>
        type.Locations.FirstOrDefault() is { IsInSource: true } location ? location.SourceSpan.Start : type.MetadataToken;

    private static ILookup<ISymbol, INamedTypeSymbol> Scan(IAssemblySymbol assembly)
    {
        var pairs =
            from type in assembly.GlobalNamespace.AllTypes()
            where type is { IsAbstract: false, IsStatic: false, TypeKind: TypeKind.Class or TypeKind.Struct }
            from ancestor in Ancestors(type)
            where !ancestor.IsFramework() && ancestor.SpecialType == SpecialType.None
            select (Ancestor: (ISymbol)ancestor.OriginalDefinition, Type: type);
        IEqualityComparer<ISymbol> comparer = SymbolEqualityComparer.Default;
        return pairs.ToLookup(pair => pair.Ancestor, pair => pair.Type, comparer);
    }

    private static IEnumerable<INamedTypeSymbol> Ancestors(INamedTypeSymbol type) => type.Lineage().Concat(type.AllInterfaces);

    /// <summary>The instance of a generic type that derives from <paramref name="ancestor"/>, or null if there is no single one.</summary>
    private static INamedTypeSymbol? Instantiate(INamedTypeSymbol derived, INamedTypeSymbol ancestor)
    {
        var declared = Ancestors(derived).First(candidate => candidate.OriginalDefinition.IsSame(ancestor.OriginalDefinition));
        var arguments = Arguments(declared).Zip(Arguments(ancestor), (written, actual) => (Written: written, Actual: actual)).ToList();
        INamedTypeSymbol? instance = null;
        foreach (var level in derived.Nesting())
        {
            var actual = level.TypeParameters.Select(parameter => arguments.Find(pair => pair.Written.IsSame(parameter)).Actual).ToArray();
            if (Array.Exists(actual, argument => argument is null))
            {
                return null;
            }

            instance = instance?.GetTypeMembers(level.Name, level.Arity)[0] ?? level;
            instance = level.Arity == 0 ? instance : instance.Construct(actual);
        }

        return instance!.DerivesFrom(ancestor) ? instance : null;
    }

    private static IEnumerable<ITypeSymbol> Arguments(INamedTypeSymbol type) => type.Nesting().SelectMany(level => level.TypeArguments);
}
