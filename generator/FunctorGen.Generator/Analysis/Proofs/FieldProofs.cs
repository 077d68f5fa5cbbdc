using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FunctorGen.Generator.Analysis;

/// <summary>Why a field is no data.</summary>
internal enum Proof
{
    /// <summary>There is none, so it is data.</summary>
    None,
    Unread,
    Lock,
    Subscribers,

    /// <summary>It is filled on first use with what follows from the members, and no code can tell whether it has been.</summary>
    Cache,

    /// <summary>The same, but callers get an object that they could change.</summary>
    OpenCache,

    /// <summary>The constructor sets it for good to what follows from members that cannot change.</summary>
    Fixed,
}

/// <summary>The closed list of proofs that a field of a type is no data. Each accepts a few shapes of code, and any other mention spoils it.</summary>
internal sealed class FieldProofs
{
    private static readonly string[] Locks = ["Lock", "SemaphoreSlim", "ReaderWriterLockSlim", "SpinLock", "Mutex"];

    // Any other attribute may ask a serializer or another generator to read the field.
    private static readonly string[] IdleAttributes =
        ["NonSerialized", "JsonIgnore", "XmlIgnore", "IgnoreDataMember", "NotMapped", "Obsolete", "EditorBrowsable"];

    private readonly Dictionary<ISymbol, Proof> _proofs = new(SymbolEqualityComparer.Default);

    /// <param name="type">The definition of a type of this project.</param>
    /// <param name="scope">The analysis.</param>
    public FieldProofs(INamedTypeSymbol type, AnalysisScope scope)
    {
        var uses = scope.UsesIn(type);
        var fields = type.GetMembers().OfType<IFieldSymbol>().Where(IsOnlyReachedByName).Select(field => new FieldCode(field, uses)).ToList();
        foreach (var code in fields)
        {
            _proofs[code.Field] = IsLock(code) ? Proof.Lock
                : AreSubscribers(code) ? Proof.Subscribers
                : IsUnread(code) ? Proof.Unread
                : Proof.None;
        }

        var idle = fields.FindAll(code => _proofs[code.Field] != Proof.None);
        var open = fields.Except(idle).ToList();
        var caches = new LazyCaches(open, idle, scope).Prove();
        foreach (var code in open)
        {
            _proofs[code.Field] = caches.TryGetValue(code, out var cache) ? cache
                : FixedFields.IsFixed(code, scope) ? Proof.Fixed
                : Proof.None;
        }
    }

    public Proof Of(IFieldSymbol field) => _proofs.TryGetValue(field.OriginalDefinition, out var proof) ? proof : Proof.None;

    /// <summary>Whether a symbol has an attribute by which other code may reach it.</summary>
    public static bool IsExposedByAttribute(ISymbol symbol) => symbol.GetAttributes().Any(attribute =>
        attribute.AttributeClass is not { } kind
        || !(IdleAttributes.Any(name => kind.Name == name + "Attribute") || IsForTools(kind.ContainingNamespace.ToDisplayString())));

    private static bool IsForTools(string space) =>
        space.StartsWith("System.Diagnostics", StringComparison.Ordinal) || space is "System.Runtime.CompilerServices" or "System.CodeDom.Compiler";

    /// <summary>Whether all code that can reach a field is in its type, and names it.</summary>
    private static bool IsOnlyReachedByName(IFieldSymbol field)
    {
        var type = field.ContainingType;
        var hasLayout = type.Has("System.Runtime.InteropServices.StructLayoutAttribute") || type.Has(Attributes.InlineArray);
        var isPrivate = field.AssociatedSymbol is not IPropertySymbol property
            ? field.DeclaredAccessibility == Accessibility.Private
            : !Storage.IsAutomatic(property) || property is { DeclaredAccessibility: Accessibility.Private, ExplicitInterfaceImplementations.IsEmpty: true };
        var isMarked =
            IsExposedByAttribute(field) || (field.AssociatedSymbol is { DeclaredAccessibility: Accessibility.Private } owner && IsExposedByAttribute(owner));
        return !field.IsStatic && isPrivate && !hasLayout && !isMarked;
    }

    private static bool IsUnread(FieldCode code)
    {
        var isOwnLog = code.Values.All(Expressions.IsCreation);
        return code.Mentions.TrueForAll(mention => mention.NewValue is not null || mention.OnlyCounts || (isOwnLog && mention.OnlyLogs));
    }

    private static bool IsLock(FieldCode code)
    {
        var type = code.Field.Type;
        var isLockType = type.SpecialType == SpecialType.System_Object || (type.IsFramework() && Locks.Contains(type.Name));
        var uses = code.Mentions.FindAll(mention => !(mention.IsInConstruction && mention.NewValue is not null));
        return isLockType && uses.Count > 0 && uses.TrueForAll(OnlyLocks);
    }

    private static bool OnlyLocks(Mention mention)
    {
        if (mention.Node.Parent is ArgumentSyntax { Parent.Parent: InvocationExpressionSyntax monitor })
        {
            return mention.Model.GetSymbolInfo(monitor).Symbol?.ContainingType.Is("System.Threading.Monitor") == true;
        }

        string[] verbs = ["Enter", "Exit", "Wait", "Release", "Dispose"];
        var isLockCall = mention.Call is { } call
            && verbs.Any(verb => Expressions.NameOf(call).StartsWith(verb, StringComparison.Ordinal))
            && (call.ArgumentList.Arguments.Count == 0 || Expressions.IsDiscarded(call, mention.Model));
        return isLockCall || mention.Node.Parent is LockStatementSyntax;
    }

    private static bool AreSubscribers(FieldCode code)
    {
        var isHandler = code.Field.Type is INamedTypeSymbol { DelegateInvokeMethod.ReturnsVoid: true };
        var isSubscribedTo = code.Mentions.Exists(mention => mention.Assignment.IsKind(SyntaxKind.AddAssignmentExpression));
        return isHandler && isSubscribedTo && code.Mentions.TrueForAll(ServesSubscribers);
    }

    private static bool ServesSubscribers(Mention mention)
    {
        if (mention.Assignment is { } assignment)
        {
            return mention.NewValue is null ? Expressions.IsDiscarded(assignment, mention.Model) : Expressions.IsNullOrDefault(assignment.Right);
        }

        var isRaised = mention.Node.Parent is InvocationExpressionSyntax || (mention.Call is { } call && Expressions.NameOf(call) == "Invoke");
        return isRaised || IsTestBeforeRaising(mention);
    }

    /// <summary>Whether it is the test in <c>if (_changed != null) _changed(...);</c>.</summary>
    private static bool IsTestBeforeRaising(Mention mention)
    {
        if (mention.Node.Parent is not { Parent: IfStatementSyntax { Else: null } branch } || branch.Condition != mention.Node.Parent)
        {
            return false;
        }

        var only = branch.Statement is BlockSyntax { Statements: [var single] } ? single : branch.Statement;
        return only is ExpressionStatementSyntax { Expression: InvocationExpressionSyntax call }
            && call.Expression.ToString().StartsWith(mention.Node.ToString(), StringComparison.Ordinal);
    }
}
