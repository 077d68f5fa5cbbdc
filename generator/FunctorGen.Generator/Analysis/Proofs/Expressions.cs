using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FunctorGen.Generator.Analysis;

/// <summary>Questions about the form of an expression.</summary>
internal static class Expressions
{
    /// <summary>Whether a node is an identifier, or the keyword <c>field</c>, for which this Roslyn has no class.</summary>
    public static bool IsName(SyntaxNode node) => node is SimpleNameSyntax
        || (node is ExpressionSyntax && node.ChildNodesAndTokens() is [{ IsToken: true } only] && only.AsToken().Text == "field");

    /// <summary>The nodes of some code, less its attributes and the arguments of <c>nameof</c>.</summary>
    public static IEnumerable<SyntaxNode> RunIn(SyntaxNode code) => code.DescendantNodesAndSelf(node =>
        node is not (AttributeListSyntax or InvocationExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.Text: "nameof" } }));

    /// <summary>The return statements of some code, less those of its lambdas and local functions.</summary>
    public static IEnumerable<ReturnStatementSyntax> ReturnsIn(SyntaxNode code) => code
        .DescendantNodesAndSelf(node => node is not (AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax))
        .OfType<ReturnStatementSyntax>();

    /// <summary>An expression less its brackets and its <c>!</c>.</summary>
    public static ExpressionSyntax Bare(ExpressionSyntax value) => value switch
    {
        ParenthesizedExpressionSyntax brackets => Bare(brackets.Expression),
        PostfixUnaryExpressionSyntax sure when sure.IsKind(SyntaxKind.SuppressNullableWarningExpression) => Bare(sure.Operand),
        _ => value,
    };

    /// <summary>An expression with the brackets and the <c>!</c> around it.</summary>
    public static ExpressionSyntax Outermost(ExpressionSyntax value) =>
        value.Parent is ExpressionSyntax outer && Bare(outer) == Bare(value) ? Outermost(outer) : value;

    public static bool IsNullOrDefault(ExpressionSyntax value) =>
        Bare(value).Kind() is SyntaxKind.NullLiteralExpression or SyntaxKind.DefaultLiteralExpression or SyntaxKind.DefaultExpression;

    public static bool IsCreation(ExpressionSyntax value) =>
        value is BaseObjectCreationExpressionSyntax or CollectionExpressionSyntax or ArrayCreationExpressionSyntax or ImplicitArrayCreationExpressionSyntax;

    public static bool IsStep(SyntaxNode? node) => node?.Kind() is SyntaxKind.PreIncrementExpression
        or SyntaxKind.PostIncrementExpression or SyntaxKind.PreDecrementExpression or SyntaxKind.PostDecrementExpression;

    public static string NameOf(InvocationExpressionSyntax call) => call.Expression switch
    {
        MemberAccessExpressionSyntax access => access.Name.Identifier.ValueText,
        var callee => callee.GetLastToken().ValueText,
    };

    /// <summary>The call whose receiver an expression is.</summary>
    public static InvocationExpressionSyntax? CallOn(ExpressionSyntax receiver) => Outermost(receiver).Parent switch
    {
        MemberAccessExpressionSyntax { Parent: InvocationExpressionSyntax call } => call,
        ConditionalAccessExpressionSyntax { WhenNotNull: InvocationExpressionSyntax { Expression: MemberBindingExpressionSyntax } call } => call,
        _ => null,
    };

    /// <summary>Whether an expression is there only for its effect.</summary>
    public static bool IsDiscarded(SyntaxNode value, SemanticModel model) => value.Parent switch
    {
        ExpressionStatementSyntax => true,
        ConditionalAccessExpressionSyntax access => access.WhenNotNull == value && IsDiscarded(access, model),
        AwaitExpressionSyntax waiting => IsDiscarded(waiting, model),
        LambdaExpressionSyntax lambda => model.GetSymbolInfo(lambda).Symbol is IMethodSymbol { ReturnsVoid: true },
        ArrowExpressionClauseSyntax { Parent: { } routine } => model.GetDeclaredSymbol(routine) is IMethodSymbol { ReturnsVoid: true },
        _ => false,
    };

    public static IEnumerable<SyntaxNode> SyntaxOf(ISymbol symbol) => symbol.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax());

    /// <summary>The value that a field or property is declared with.</summary>
    public static ExpressionSyntax? InitializerOf(ISymbol member) => SyntaxOf((member as IFieldSymbol)?.AssociatedSymbol ?? member)
        .Select(declaration => declaration switch
        {
            PropertyDeclarationSyntax property => property.Initializer?.Value,
            VariableDeclaratorSyntax variable => variable.Initializer?.Value,
            _ => null,
        })
        .FirstOrDefault(value => value is not null);
}
