using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FunctorGen.Generator.Analysis;

/// <summary>One mention of a member in the code of its type, and what that code does with it.</summary>
internal sealed class Use
{
    private static readonly string[] Mutators = ["Add", "TryAdd", "GetOrAdd", "Insert", "Push", "Enqueue", "Append", "Set"];

    private readonly SemanticModel _model;
    private readonly ExpressionSyntax _member;

    // The member with all that is selected from it, as in _rows[0].Cells.
    private readonly ExpressionSyntax _chain;

    public Use(string key, Routine routine, ExpressionSyntax name, SemanticModel model)
    {
        Key = key;
        Routine = routine;
        _model = model;
        _member = name.Parent is MemberAccessExpressionSyntax access && access.Name == name ? access : name;
        _chain = _member;
        while (Continuation(_chain) is { } longer)
        {
            _chain = longer;
        }

        Write = WriteOf();
    }

    /// <summary>The member, as <see cref="MemberUses.KeyOf"/> names it.</summary>
    public string Key { get; }

    public Routine Routine { get; }

    /// <summary>The assignment or call that changes the member or its contents, if this use does.</summary>
    public SyntaxNode? Write { get; }

    public SyntaxNode Node => _member;

    /// <summary>Whether the value goes anywhere, which it does not in a statement that only changes it or calls it.</summary>
    public bool IsRead => !IsDiscarded(Write ?? Call ?? _chain) && _chain.Parent is not LockStatementSyntax;

    /// <summary>What is selected from the member, as <c>Name</c> in <c>_info.Name</c>, or null if it is used whole.</summary>
    public ISymbol? Selected => _member.Parent is MemberAccessExpressionSyntax access ? _model.GetSymbolInfo(access).Symbol : null;

    public bool IsInvoked => _member.Parent is InvocationExpressionSyntax;

    public bool IsCount => Write switch
    {
        PrefixUnaryExpressionSyntax or PostfixUnaryExpressionSyntax => true,
        AssignmentExpressionSyntax sum when sum.IsKind(SyntaxKind.AddAssignmentExpression) => sum.Right is LiteralExpressionSyntax,
        InvocationExpressionSyntax call => NameOf(call) is "Increment" or "Decrement",
        _ => false,
    };

    public bool IsReset => Write switch
    {
        AssignmentExpressionSyntax assignment => assignment.Right.ToString() is "null" or "default" or "0",
        InvocationExpressionSyntax call => NameOf(call) == "Clear",
        _ => false,
    };

    /// <summary>Whether other code gets hold of something in the member that it can change.</summary>
    public bool HandsOut
    {
        get
        {
            var value = _chain.Parent.IsKind(SyntaxKind.CoalesceAssignmentExpression) ? _chain.Parent : _chain;
            var isPassed = value.Parent is ArgumentSyntax { Parent.Parent: { } call } && IsDiscarded(call);
            var leaves = isPassed || value.Parent is ArrowExpressionClauseSyntax or ReturnStatementSyntax or EqualsValueClauseSyntax;
            var isItem = _chain is ElementAccessExpressionSyntax;
            return leaves && !isItem && _model.GetTypeInfo(value).ConvertedType is { } type && type.CanBeFilled();
        }
    }

    private InvocationExpressionSyntax? Call => _chain switch
    {
        ConditionalAccessExpressionSyntax { WhenNotNull: InvocationExpressionSyntax call } => call,
        _ => _chain.Parent as InvocationExpressionSyntax,
    };

    private static ExpressionSyntax? Continuation(ExpressionSyntax chain) => chain.Parent switch
    {
        MemberAccessExpressionSyntax access when access.Expression == chain => access,
        ElementAccessExpressionSyntax element => element,
        ConditionalAccessExpressionSyntax access when access.Expression == chain => access,
        ParenthesizedExpressionSyntax brackets => brackets,
        PostfixUnaryExpressionSyntax sure when sure.IsKind(SyntaxKind.SuppressNullableWarningExpression) => sure,
        _ => null,
    };

    private static string NameOf(InvocationExpressionSyntax call) => call.Expression.GetLastToken().ValueText;

    private static bool IsStep(SyntaxNode node) => node.Kind() is SyntaxKind.PreIncrementExpression
        or SyntaxKind.PostIncrementExpression or SyntaxKind.PreDecrementExpression or SyntaxKind.PostDecrementExpression;

    private SyntaxNode? WriteOf()
    {
        var target = _chain.Parent is ArgumentSyntax { Parent: TupleExpressionSyntax tuple } ? tuple : _chain;
        if (target.Parent is AssignmentExpressionSyntax assignment && assignment.Left == target)
        {
            return assignment;
        }

        if (_chain.Parent is ArgumentSyntax argument && argument.RefKindKeyword.Kind() is SyntaxKind.RefKeyword or SyntaxKind.OutKeyword)
        {
            return argument.Parent?.Parent;
        }

        if (_chain.Parent is { } step && IsStep(step))
        {
            return step;
        }

        if (_chain == _member || Call is not { } call)
        {
            return null;
        }

        // A call on a service, such as a logger, stores nothing in the field.
        var type = _model.GetTypeInfo(_member).Type;
        var isStore = type is not null && (type.CanBeFilled() || type.Is("System.Text.StringBuilder"));
        return isStore && (IsDiscarded(call) || Mutators.Contains(NameOf(call))) ? call : null;
    }

    private bool IsDiscarded(SyntaxNode node)
    {
        var isEffect = node is InvocationExpressionSyntax or AssignmentExpressionSyntax || IsStep(node);
        return isEffect && node.Parent switch
        {
            ExpressionStatementSyntax or LambdaExpressionSyntax => true,
            ConditionalAccessExpressionSyntax { Parent: ExpressionStatementSyntax } => true,
            ArrowExpressionClauseSyntax => Routine.Kind is RoutineKind.Action or RoutineKind.Constructor,
            _ => false,
        };
    }
}
