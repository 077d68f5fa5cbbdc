using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FunctorGen.Generator.Analysis;

/// <summary>Proves a field to be a cache that is filled when the object is made: in one place, for good, from members that cannot change.</summary>
internal static class FixedFields
{
    public static bool IsFixed(FieldCode code, AnalysisScope scope)
    {
        var writes = code.Mentions.FindAll(mention => mention.MayAssign);
        var isDeferred = IsDeferred(code.Field.Type);
        if (!(code.Field.IsReadOnly || isDeferred) || code.Values.ToList() is not [var value] || !writes.TrueForAll(IsInEveryConstruction))
        {
            return false;
        }

        if (code.Field.Type.IsBehaviour())
        {
            return CapturesOnlyThis([value], scope);
        }

        var derivation = new Derivation(scope) { MayUse = parameter => IsKept(parameter, scope) };
        if (!derivation.Holds([value]))
        {
            return false;
        }

        var followsMembers = isDeferred || IsHashCode(code) || derivation.Members.TrueForAll(CannotChange);
        var held = isDeferred && code.Field.Type is INamedTypeSymbol { TypeArguments: [var lazy] } ? lazy : code.Field.Type;
        var isOnlySeen = Mutability.IsFixed(held) || code.Mentions.Except(writes).All(read => Mutability.FateOf(read.Node, read.Model) == Fate.Seen);
        return followsMembers && (isOnlySeen || (isDeferred && derivation.Members.Count > 0));
    }

    /// <summary>Whether two fields that are equal in all that matters can differ in their values, so that reading one would keep all states apart.</summary>
    public static bool DiffersByChance(FieldCode code) => IsDeferred(code.Field.Type) || IsHashCode(code);

    /// <summary>Whether the code that makes a delegate or a command gives it nothing but the object to work on.</summary>
    public static bool CapturesOnlyThis(List<SyntaxNode> making, AnalysisScope scope)
    {
        var model = scope.Compilation.GetSemanticModel(making[0].SyntaxTree);
        bool IsInside(ISymbol variable) => Expressions.SyntaxOf(variable).All(declaration => making.Exists(code => code.Contains(declaration)));
        bool RunsLater(SyntaxNode name) => name.FirstAncestorOrSelf<AnonymousFunctionExpressionSyntax>() is not null;
        return making.SelectMany(Expressions.RunIn).Where(Expressions.IsName).All(name => model.GetSymbolInfo(name).Symbol switch
        {
            ILocalSymbol or IParameterSymbol when name.Parent is not NameColonSyntax => IsInside(model.GetSymbolInfo(name).Symbol!),
            IFieldSymbol or IPropertySymbol => RunsLater(name) || name.Parent is AssignmentExpressionSyntax || model.GetConstantValue(name).HasValue,
            IMethodSymbol =>
                RunsLater(name) || name.Ancestors().FirstOrDefault(outer => outer is not MemberAccessExpressionSyntax) is not InvocationExpressionSyntax,
            _ => true,
        });
    }

    private static bool IsDeferred(ITypeSymbol type) => type.IsBehaviour() || type.Is("System.Lazy");

    private static bool IsHashCode(FieldCode code) =>
        code.Mentions.TrueForAll(mention => mention.MayAssign || mention.RoutineName is nameof(GetHashCode) or nameof(Equals))
        && code.Mentions.Exists(mention => mention.RoutineName == nameof(GetHashCode));

    /// <summary>Whether a write is a statement of its own in the constructor that all the others call.</summary>
    private static bool IsInEveryConstruction(Mention write)
    {
        if (!write.IsInConstruction || write.NewValue is null || write.Declaration is not ConstructorDeclarationSyntax own)
        {
            return false;
        }

        var others = write.Member.ContainingType.InstanceConstructors.SelectMany(Expressions.SyntaxOf).Where(other => other != own);
        var isAlwaysRun = write.Node.FirstAncestorOrSelf<StatementSyntax>()?.Parent == own.Body && !Expressions.ReturnsIn(own).Any();
        return isAlwaysRun && others.All(other => other is ConstructorDeclarationSyntax { Initializer.ThisOrBaseKeyword.Text: "this" });
    }

    private static bool CannotChange(Mention source) => !source.IsOnThis || CannotChange(source.Member);

    private static bool CannotChange(ISymbol member) => Mutability.IsReadOnly(member) && Mutability.IsFixed(member.HeldType()!);

    /// <summary>Whether a constructor's parameter is also stored as it is, in a member that cannot change.</summary>
    private static bool IsKept(IParameterSymbol parameter, AnalysisScope scope)
    {
        var type = parameter.ContainingType;
        var uses = scope.UsesIn(type);
        bool IsParameter(ExpressionSyntax? value) =>
            value is not null && scope.Compilation.GetSemanticModel(value.SyntaxTree).GetSymbolInfo(value).Symbol.IsSame(parameter);
        bool Stores(ISymbol member) => OwnCode.IsPositional(member, parameter)
            || IsParameter(Expressions.InitializerOf(member))
            || uses.Of(member).Exists(mention => mention.IsInConstruction && IsParameter(mention.NewValue));

        // A private field would be proved by the same parameter, and then neither would be read.
        return type.GetMembers().Any(member => member.HeldType() is not null && IsShown(member, type) && CannotChange(member) && Stores(member));
    }

    private static bool IsShown(ISymbol member, INamedTypeSymbol type) => Storage.IsPublic(member)
        || type.GetMembers().OfType<IPropertySymbol>().Any(property => Storage.IsPublic(property) && Storage.ExposedField(property).IsSame(member));
}
