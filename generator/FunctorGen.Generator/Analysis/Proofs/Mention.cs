using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FunctorGen.Generator.Analysis;

/// <summary>One place where code names a member. Whatever it is not known to do there, it may do.</summary>
internal sealed class Mention
{
    private static readonly string[] Appenders = ["Add", "Append", "AppendLine", "Clear", "Enqueue", "Push"];
    private static readonly string[] Logs = ["List", "Queue", "Stack", "StringBuilder", "ConcurrentQueue", "ConcurrentBag"];

    public Mention(ISymbol member, ExpressionSyntax name, SemanticModel model)
    {
        Member = member;
        Model = model;
        Node = name.Parent switch
        {
            MemberAccessExpressionSyntax access when access.Name == name => access,
            MemberBindingExpressionSyntax binding => binding,
            _ => name,
        };
        Declaration = Node.Ancestors().First(IsRoutine);
        var declared = model.GetDeclaredSymbol(Declaration);
        Routine = declared is IPropertySymbol property ? property.GetMethod : declared as IMethodSymbol;
    }

    /// <summary>The member's definition.</summary>
    public ISymbol Member { get; }

    /// <summary>The name, with its receiver.</summary>
    public ExpressionSyntax Node { get; }

    public SemanticModel Model { get; }

    /// <summary>The method, accessor or initializer around it.</summary>
    public SyntaxNode Declaration { get; }

    /// <summary>That method or accessor, or null in an initializer.</summary>
    public IMethodSymbol? Routine { get; }

    /// <summary>The name of the method or property around it, which overloads and overrides share.</summary>
    public string RoutineName => (Routine?.AssociatedSymbol ?? Routine)?.Name ?? "";

    public bool IsOnThis => Node is MemberAccessExpressionSyntax access
        ? access.Expression is InstanceExpressionSyntax
        : Node is not MemberBindingExpressionSyntax && !IsInObjectInitializer;

    public bool IsInObjectInitializer => Assignment?.Parent is InitializerExpressionSyntax;

    public bool IsInLambda => Node.Ancestors().Any(node => node is AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax);

    /// <summary>Whether it runs while the object is made, and at no other time.</summary>
    public bool IsInConstruction => Routine is null or { MethodKind: MethodKind.Constructor } && IsOnThis && !IsInLambda;

    /// <summary>The assignment of any kind whose target it is.</summary>
    public AssignmentExpressionSyntax? Assignment =>
        Node.Parent is AssignmentExpressionSyntax assignment && assignment.Left == Node ? assignment : null;

    /// <summary>The value that replaces the member's here, in an assignment of its own or of a tuple.</summary>
    public ExpressionSyntax? NewValue => Node.Parent switch
    {
        ArgumentSyntax { Parent: TupleExpressionSyntax { Parent: AssignmentExpressionSyntax all } targets } target when all.Left == targets =>
            (all.Right as TupleExpressionSyntax)?.Arguments[targets.Arguments.IndexOf(target)].Expression ?? all.Right,
        _ => Assignment.IsKind(SyntaxKind.SimpleAssignmentExpression) ? Assignment!.Right : null,
    };

    /// <summary>Whether the member itself may get another value.</summary>
    public bool MayAssign => NewValue is not null || Assignment is not null || Expressions.IsStep(Node.Parent) || IsByReference;

    /// <summary>The call of one of the member's methods.</summary>
    public InvocationExpressionSyntax? Call => Expressions.CallOn(Node);

    /// <summary>Whether a number is counted up or down, and the result goes nowhere.</summary>
    public bool OnlyCounts
    {
        get
        {
            if (Node.Parent is ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax call })
            {
                var isAtomicStep = Model.GetSymbolInfo(call).Symbol is { Name: "Increment" or "Decrement" or "Add" } method
                    && method.ContainingType.Is("System.Threading.Interlocked");
                return isAtomicStep && IsByReference && Expressions.IsDiscarded(call, Model);
            }

            var isSum = Assignment?.Kind() is SyntaxKind.AddAssignmentExpression or SyntaxKind.SubtractAssignmentExpression;
            var isChange = isSum || Expressions.IsStep(Node.Parent);
            return isChange && Member.HeldType() is { IsValueType: true } type && type.IsFramework() && Expressions.IsDiscarded(Node.Parent!, Model);
        }
    }

    /// <summary>Whether a list or a text is added to or emptied, which neither fails nor gives anything away.</summary>
    public bool OnlyLogs => Call is { } call
        && Appenders.Contains(Expressions.NameOf(call))
        && Member.HeldType() is { } type && type.IsFramework() && Logs.Contains(type.Name)
        && Expressions.IsDiscarded(call, Model);

    private bool IsByReference => Node.Parent is RefExpressionSyntax
        || (Node.Parent is ArgumentSyntax argument && argument.RefKindKeyword.Kind() is SyntaxKind.RefKeyword or SyntaxKind.OutKeyword);

    private static bool IsRoutine(SyntaxNode node) =>
        node is AccessorDeclarationSyntax or MemberDeclarationSyntax or EqualsValueClauseSyntax { Parent: PropertyDeclarationSyntax };
}
