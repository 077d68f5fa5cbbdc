using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace FunctorGen.Generator.Analysis;

/// <summary>Looks up the private fields of types in other assemblies, which a user's compilation does not import.</summary>
internal static class ImportedFields
{
    private const string ReferenceAssembly = "System.Runtime.CompilerServices.ReferenceAssemblyAttribute";

    private static readonly ConditionalWeakTable<Compilation, Compilation> WithPrivateMembers = new();

    /// <summary>The fields of a type that may be data, or null if its assembly was stripped of them, as a project's reference is.</summary>
    public static List<IFieldSymbol>? Of(INamedTypeSymbol type, Compilation compilation)
    {
        var isStripped = type.ContainingAssembly.Has(ReferenceAssembly) && !type.IsValueType;
        if (isStripped || type.In(WithPrivateMembers.GetValue(compilation, Import)) is not { } whole)
        {
            return null;
        }

        return [.. whole.GetMembers().OfType<IFieldSymbol>().Where(MayBeData)];
    }

    /// <summary>The definition of a type as another compilation sees it.</summary>
    public static INamedTypeSymbol? In(this INamedTypeSymbol type, Compilation compilation)
    {
        var nested = string.Join("+", type.Nesting().Select(level => level.MetadataName));
        var spaces = new List<string>();
        for (var space = type.ContainingNamespace; space is { IsGlobalNamespace: false }; space = space.ContainingNamespace)
        {
            spaces.Insert(0, space.Name);
        }

        return compilation.GetTypesByMetadataName(string.Join(".", spaces.Append(nested)))
            .FirstOrDefault(candidate => candidate.ContainingAssembly.Name == type.ContainingAssembly?.Name);
    }

    /// <summary>The type of such a field in the user's compilation, with the type arguments of its owner. Null if it has none there.</summary>
    public static ITypeSymbol? Translate(ITypeSymbol type, INamedTypeSymbol owner, Compilation compilation)
    {
        var translated = type switch
        {
            ITypeParameterSymbol parameter when owner.ContainingType is null => owner.TypeArguments[parameter.Ordinal],
            IArrayTypeSymbol { IsSZArray: true } array when Translate(array.ElementType, owner, compilation) is { } element =>
                compilation.CreateArrayTypeSymbol(element, 1, element.NullableAnnotation),
            INamedTypeSymbol named => Construct(named, owner, compilation),
            _ => null,
        };
        var keepsArgument = type is ITypeParameterSymbol && type.NullableAnnotation != NullableAnnotation.Annotated;
        return keepsArgument ? translated : translated?.WithNullableAnnotation(type.NullableAnnotation);
    }

    private static INamedTypeSymbol? Construct(INamedTypeSymbol type, INamedTypeSymbol owner, Compilation compilation)
    {
        var arguments = type.TypeArguments.Select(argument => Translate(argument, owner, compilation)).OfType<ITypeSymbol>().ToList();
        if (type.ContainingType is { IsGenericType: true } || arguments.Count < type.Arity || type.In(compilation) is not { } definition)
        {
            return null;
        }

        var annotations = arguments.Select(argument => argument.NullableAnnotation).ToImmutableArray();
        return type.Arity == 0 ? definition : definition.Construct(arguments.ToImmutableArray(), annotations);
    }

    /// <summary>An event's subscribers and a lock are known by their types.</summary>
    private static bool MayBeData(IFieldSymbol field)
    {
        var isHandler = field.Type is INamedTypeSymbol { DelegateInvokeMethod.ReturnsVoid: true };
        return !field.IsStatic && !isHandler && !field.Type.Is("System.Threading.Lock");
    }

    private static Compilation Import(Compilation compilation)
    {
        var options = new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, metadataImportOptions: MetadataImportOptions.All);
        return CSharpCompilation.Create("PrivateMembers", references: compilation.References, options: options);
    }
}
