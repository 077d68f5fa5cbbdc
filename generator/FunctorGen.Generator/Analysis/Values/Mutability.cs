using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FunctorGen.Generator.Analysis;

/// <summary>What happens to an object that could be changed.</summary>
internal enum Fate
{
    /// <summary>It is only looked at.</summary>
    Seen,

    /// <summary>A caller gets it, as a type that can be changed.</summary>
    HandedOut,

    /// <summary>It may be changed.</summary>
    Unknown,
}

/// <summary>Tells what cannot be changed. What is not known counts as changeable.</summary>
internal static class Mutability
{
    private static readonly string[] FixedClasses = ["CultureInfo", "IEnumerable", "Regex", "String", "StringComparer", "Tuple", "Type", "Uri", "Version"];

    private static readonly string[] LookingPrefixes =
    [
        "AsReadOnly", "Binary", "Compare", "Contains", "Equals", "Exists", "Find", "GetEnumerator", "GetHashCode", "GetLength", "GetRange", "GetValue",
        "IndexOf", "Is", "LastIndexOf", "Overlaps", "Peek", "SetEquals", "To", "TrueForAll", "TryGet", "TryPeek",
    ];

    /// <summary>Whether nothing can be changed through a value of a type. A state counts as fixed, since its changes are its own data.</summary>
    public static bool IsFixed(ITypeSymbol type) => IsFixed(type, new(SymbolEqualityComparer.Default));

    /// <summary>Whether a class of this project could be changed only by its own code, which sets its data in constructors and nowhere else.</summary>
    public static bool IsOnlySetAtFirst(INamedTypeSymbol type, AnalysisScope scope) => type.Lineage()
        .SelectMany(ancestor => ancestor.GetMembers()).OfType<IFieldSymbol>()
        .Where(field => !field.IsStatic && scope.ProofsIn(field.ContainingType).Of(field) is Proof.None or Proof.OpenCache)
        .All(field =>
        {
            var writer = (ISymbol?)(field.AssociatedSymbol as IPropertySymbol)?.SetMethod ?? field;
            var writes = new FieldCode(field.OriginalDefinition, scope.UsesIn(type)).Mentions.Where(mention => mention.MayAssign);
            var isPrivate = writer.DeclaredAccessibility == Accessibility.Private;
            return IsFixed(field.Type) && (field.IsReadOnly || (isPrivate && writes.All(write => write.IsInConstruction)));
        });

    /// <summary>Whether a field or property keeps the value that its object was made with.</summary>
    public static bool IsReadOnly(ISymbol member) =>
        member is IFieldSymbol { IsReadOnly: true } or IPropertySymbol { SetMethod: null or { IsInitOnly: true }, ReturnsByRef: false };

    /// <summary>Whether one of the framework's methods may change its receiver.</summary>
    public static bool Changes(IMethodSymbol method) => !method.IsStatic && !method.IsExtensionMethod
        && !IsFixedKind(method.ContainingType)
        && !LookingPrefixes.Any(prefix => method.Name.StartsWith(prefix, StringComparison.Ordinal));

    public static Fate FateOf(ExpressionSyntax value, SemanticModel model)
    {
        value = Expressions.Outermost(value);
        if (model.GetTypeInfo(value).ConvertedType is { } type && IsFixed(type))
        {
            return Fate.Seen;
        }

        if (Expressions.CallOn(value) is { } call)
        {
            var looks = model.GetSymbolInfo(call).Symbol is IMethodSymbol method && method.ContainingType.IsFramework() && !Changes(method);
            return looks && HasFixedItems(model.GetTypeInfo(value).Type) ? Fate.Seen : Fate.Unknown;
        }

        return value.Parent switch
        {
            ReturnStatementSyntax or ArrowExpressionClauseSyntax => Fate.HandedOut,
            MemberAccessExpressionSyntax part => FateOfPart(part, model),
            ElementAccessExpressionSyntax part => FateOfPart(part, model),
            CommonForEachStatementSyntax or SpreadElementSyntax => HasFixedItems(model.GetTypeInfo(value).Type) ? Fate.Seen : Fate.Unknown,
            ExpressionStatementSyntax => Fate.Seen,
            BinaryExpressionSyntax test when test.Kind() is SyntaxKind.EqualsExpression or SyntaxKind.NotEqualsExpression => Fate.Seen,
            _ => Fate.Unknown,
        };
    }

    private static Fate FateOfPart(ExpressionSyntax part, SemanticModel model)
    {
        var isWritten = Expressions.IsStep(part.Parent)
            || part.Parent is RefExpressionSyntax or ArgumentSyntax { RefKindKeyword.RawKind: not 0 } or ArgumentSyntax { Parent: TupleExpressionSyntax }
            || (part.Parent as AssignmentExpressionSyntax)?.Left == part;
        return isWritten ? Fate.Unknown : FateOf(part, model);
    }

    private static bool HasFixedItems(ITypeSymbol? collection) => collection?.ItemType() is not { } item || IsFixed(item);

    private static bool IsFixedKind(ITypeSymbol type)
    {
        var isView = type.Name.Contains("ReadOnly") || type.Name.Contains("Immutable") || type.Name.StartsWith("Frozen", StringComparison.Ordinal);
        var isValue = type.IsValueType && type.Name is not ("Memory" or "ArraySegment" or "HashCode" or "SpinLock" or "Enumerator");
        return isView || isValue || FixedClasses.Contains(type.Name);
    }

    private static bool IsFixed(ITypeSymbol type, HashSet<ISymbol> seen)
    {
        const int MostTypes = 256;
        if (type.TypeKind is TypeKind.Enum or TypeKind.TypeParameter || type.IsBehaviour() || Sorts.Of(type) is not null || !seen.Add(type))
        {
            return true;
        }

        if (type is not INamedTypeSymbol named || seen.Count > MostTypes)
        {
            return false;
        }

        if (type.IsFramework())
        {
            return IsFixedKind(type) && named.TypeArguments.All(argument => IsFixed(argument, seen));
        }

        // Another assembly hides its private fields, so there only a record is known to have none that change.
        var isKnown = type.TypeKind != TypeKind.Interface && (type.IsRecord || type.IsValueType || !type.DeclaringSyntaxReferences.IsEmpty);
        var members = type.Lineage().Where(ancestor => ancestor.SpecialType == SpecialType.None).SelectMany(ancestor => ancestor.GetMembers());
        var stores = members.Where(member => !member.IsStatic
            && (member is IFieldSymbol || (member is IPropertySymbol property && Storage.BackingField(property) is not null)));
        return isKnown && stores.All(store => IsReadOnly(store) && IsFixed(store.HeldType()!, seen));
    }
}
