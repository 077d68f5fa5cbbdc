using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FunctorGen.Generator.Analysis;

/// <summary>A test whether a cache is filled, with the code that runs if it is not.</summary>
/// <param name="Test">The condition, or the cache itself on the left of <c>??=</c>.</param>
/// <param name="Filling">The code.</param>
/// <param name="Whole">The statement or expression of the test.</param>
/// <param name="EarlyReturn">The statement in <c>if (filled) return ...;</c>, after which the filling is the rest of the block.</param>
internal sealed record Guard(ExpressionSyntax Test, List<SyntaxNode> Filling, SyntaxNode Whole, ReturnStatementSyntax? EarlyReturn = null)
{
    /// <summary>The guard whose test a mention is part of, or null.</summary>
    public static Guard? Testing(Mention mention)
    {
        var node = mention.Node;
        if (mention.Assignment.IsKind(SyntaxKind.CoalesceAssignmentExpression))
        {
            return new(node, [mention.Assignment!.Right], mention.Assignment);
        }

        if (node.Parent is BinaryExpressionSyntax either && either.IsKind(SyntaxKind.CoalesceExpression) && either.Left == node)
        {
            var storesInSame = Expressions.Bare(either.Right) is AssignmentExpressionSyntax store && store.Left.IsEquivalentTo(node, topLevel: false);
            return storesInSame ? new(node, [either.Right], either) : null;
        }

        if (node.Parent is ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax call } && Expressions.NameOf(call) == "EnsureInitialized")
        {
            return new(node, [call.Expression, .. call.ArgumentList.Arguments.Skip(1)], call);
        }

        var branch = node.FirstAncestorOrSelf<StatementSyntax>() as IfStatementSyntax;
        return branch is { Else: null } && branch.Condition.Contains(node) ? Of(branch) : null;
    }

    public bool Fills(SyntaxNode node) => Filling.Exists(code => code.Contains(node));

    /// <summary>Whether the guard has run whenever a mention is reached: it stands earlier in a block around it, or a call of its method does.</summary>
    public bool Precedes(Mention mention)
    {
        var earlier = mention.Node.Ancestors().OfType<StatementSyntax>()
            .SelectMany(statement => (statement.Parent as BlockSyntax)?.Statements.TakeWhile(other => other != statement) ?? []);
        return earlier.Any(statement => IsRunBy(statement) || IsCalledBy(statement, mention.Model));
    }

    private static Guard Of(IfStatementSyntax branch)
    {
        var only = branch.Statement is BlockSyntax { Statements: [var single] } ? single : branch.Statement;
        if (only is ReturnStatementSyntax early && branch.Parent is BlockSyntax block)
        {
            return new(branch.Condition, [.. block.Statements.SkipWhile(statement => statement != branch).Skip(1)], branch, early);
        }

        return new(branch.Condition, [branch.Statement], branch);
    }

    private bool IsRunBy(SyntaxNode? code) => code == Whole || code switch
    {
        ExpressionStatementSyntax statement => IsRunBy(statement.Expression),
        ArrowExpressionClauseSyntax arrow => IsRunBy(arrow.Expression),
        LockStatementSyntax locked => IsRunBy(locked.Statement),
        BlockSyntax { Statements: [var first, ..] } => IsRunBy(first),
        _ => false,
    };

    private bool IsCalledBy(StatementSyntax statement, SemanticModel model)
    {
        if (statement is not ExpressionStatementSyntax { Expression: InvocationExpressionSyntax { Expression: IdentifierNameSyntax } call })
        {
            return false;
        }

        var method = model.GetSymbolInfo(call).Symbol;
        return method is { IsVirtual: false, IsOverride: false } && Expressions.SyntaxOf(method).OfType<MethodDeclarationSyntax>()
            .Any(declaration => IsRunBy((SyntaxNode?)declaration.Body ?? declaration.ExpressionBody));
    }
}
