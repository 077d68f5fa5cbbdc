using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FunctorGen.Generator.Analysis;

/// <summary>
/// Checks that some code, with all that it calls, depends on nothing but members and constants, and changes nothing.
/// Any member will do, since each is data, marked or proved in its turn. Code that cannot be read fails, unless it is on a list.
/// </summary>
internal sealed class Derivation(AnalysisScope scope)
{
    private static readonly string[] PureSpaces = ["System.Collections", "System.Linq", "System.Numerics", "System.Text"];

    private static readonly string[] PureTypes =
    [
        "Array", "BitConverter", "Convert", "Enum", "HashCode", "IComparable", "IEquatable", "Lazy", "LazyInitializer", "Math", "MathF",
        "MemoryExtensions", "Nullable", "Object", "ReadOnlySpan", "Span", "StringComparer", "TimeSpan", "Tuple", "Uri", "ValueTuple", "Version",
    ];

    private static readonly string[] ConstantPrefixes = ["Default", "Empty", "Instance", "Invariant", "Max", "Min", "One", "Ordinal", "UTF8", "Zero"];

    private readonly HashSet<SyntaxNode> _seen = [];
    private readonly Stack<(SyntaxNode Code, bool IsCallee)> _pending = new();

    /// <summary>The parameters of the routine around the code on which it may depend.</summary>
    public Func<IParameterSymbol, bool> MayUse { get; init; } = _ => false;

    /// <summary>The members that it may change.</summary>
    public Func<ISymbol, bool> MayChange { get; init; } = _ => false;

    /// <summary>The instance members that were met.</summary>
    public List<Mention> Members { get; } = [];

    /// <summary>Whether the code makes a state, which whoever gets it can change.</summary>
    public bool MakesState { get; private set; }

    public bool Holds(IEnumerable<SyntaxNode> code)
    {
        var parts = code.ToList();
        parts.ForEach(part => Visit(part, isCallee: false));
        while (_pending.Count > 0)
        {
            var (next, isCallee) = _pending.Pop();
            var model = scope.Compilation.GetSemanticModel(next.SyntaxTree);
            var named =
                Expressions.RunIn(next).Where(node => Expressions.IsName(node) || node is BaseObjectCreationExpressionSyntax or ElementAccessExpressionSyntax);
            if (!named.All(node => Allows((ExpressionSyntax)node, model, isCallee ? [next] : parts, isCallee)))
            {
                return false;
            }
        }

        return true;
    }

    private static bool IsLocalObject(ExpressionSyntax? receiver, SemanticModel model)
    {
        if (receiver is null)
        {
            return false;
        }

        // A local that starts as a member's value is another name for that member.
        var local = model.GetSymbolInfo(receiver).Symbol as ILocalSymbol;
        return local is not null && Expressions.InitializerOf(local) is { } value && (Expressions.IsCreation(value) || value is InvocationExpressionSyntax);
    }

    private void Visit(SyntaxNode code, bool isCallee)
    {
        if (_seen.Add(code))
        {
            _pending.Push((code, isCallee));
        }
    }

    private bool Allows(ExpressionSyntax node, SemanticModel model, List<SyntaxNode> region, bool isCallee)
    {
        scope.Cancellation.ThrowIfCancellationRequested();
        var symbol = model.GetSymbolInfo(node).Symbol;
        if (node is ElementAccessExpressionSyntax element && new Mention(scope.State, element, model).MayAssign)
        {
            return MayChangeObject(element.Expression, model);
        }

        return symbol switch
        {
            null => node is ElementAccessExpressionSyntax || node.ToString() is "nameof" or "var" or "_",
            IParameterSymbol parameter => AllowsParameter(parameter, node, model, isCallee),
            ILocalSymbol local => AllowsLocal(local, node, region),
            IFieldSymbol or IPropertySymbol => AllowsValue(symbol, node, model),
            IMethodSymbol method => AllowsCall(method, node, model),
            IEventSymbol => false,
            _ => true,
        };
    }

    private bool AllowsParameter(IParameterSymbol parameter, ExpressionSyntax node, SemanticModel model, bool isCallee)
    {
        if (MemberUses.MemberAt(node, model) is { } captured)
        {
            return AllowsValue(captured, node, model);
        }

        var isInner = parameter.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.AnonymousFunction or MethodKind.LocalFunction };
        return isCallee || isInner || node.Parent is NameColonSyntax || MayUse(parameter);
    }

    /// <summary>A local from outside the code may have got its value from anything in its routine.</summary>
    private bool AllowsLocal(ILocalSymbol local, ExpressionSyntax node, List<SyntaxNode> region)
    {
        var isInside = Expressions.SyntaxOf(local).All(declaration => region.Exists(part => part.Contains(declaration)));
        if (!isInside && node.Ancestors().OfType<BlockSyntax>().LastOrDefault() is { } body)
        {
            Visit(body, isCallee: false);
        }

        return true;
    }

    private bool AllowsValue(ISymbol member, ExpressionSyntax node, SemanticModel model)
    {
        var mention = new Mention(member.OriginalDefinition, node, model);
        if (member.IsStatic)
        {
            return !mention.MayAssign && IsConstant(member);
        }

        if (mention.MayAssign)
        {
            var isOfNewObject = mention.IsInObjectInitializer || mention.IsInConstruction;
            return isOfNewObject || MayChange(mention.Member) || IsLocalObject((mention.Node as MemberAccessExpressionSyntax)?.Expression, model);
        }

        Members.Add(mention);
        return member is not IPropertySymbol { GetMethod: { } getter } || !scope.Declares(member) || VisitBodies(getter);
    }

    private bool IsConstant(ISymbol member) => member switch
    {
        IFieldSymbol field => field.IsConst || (field.IsReadOnly && Mutability.IsFixed(field.Type)),
        IPropertySymbol { SetMethod: null, GetMethod: { } getter } property when scope.Declares(member) =>
            Mutability.IsFixed(property.Type) && VisitBodies(getter),
        _ => member.ContainingType.IsFramework() && ConstantPrefixes.Any(prefix => member.Name.StartsWith(prefix, StringComparison.Ordinal)),
    };

    private bool AllowsCall(IMethodSymbol method, ExpressionSyntax node, SemanticModel model)
    {
        method = method.ReducedFrom ?? method;
        var type = method.ContainingType;
        MakesState |= method.MethodKind == MethodKind.Constructor && Sorts.Of(type) is not null;
        if (scope.Declares(method))
        {
            return method.MethodKind != MethodKind.DelegateInvoke && VisitBodies(method);
        }

        if (method.MethodKind == MethodKind.Constructor && type.Implements("System.Exception"))
        {
            return true;
        }

        var space = type.ContainingNamespace.ToDisplayString();
        var isListed = type.SpecialType is >= SpecialType.System_Boolean and <= SpecialType.System_String
            || PureTypes.Contains(type.Name)
            || PureSpaces.Any(prefix => space.StartsWith(prefix, StringComparison.Ordinal));
        if (!type.IsFramework() || !isListed || method.Name == "Shuffle")
        {
            return false;
        }

        var changesReceiver = Mutability.Changes(method) && node is not BaseObjectCreationExpressionSyntax;
        return !changesReceiver || MayChangeObject((node.Parent as MemberAccessExpressionSyntax)?.Expression, model);
    }

    private bool MayChangeObject(ExpressionSyntax? receiver, SemanticModel model) => receiver switch
    {
        null => false,
        InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax chain } => MayChangeObject(chain.Expression, model),
        _ => Expressions.IsCreation(receiver) || IsLocalObject(receiver, model) || (MemberUses.MemberAt(receiver, model) is { } member && MayChange(member)),
    };

    /// <summary>Queues the code of a method and of its overrides. Returns whether there is any, or the compiler writes it.</summary>
    private bool VisitBodies(IMethodSymbol method)
    {
        var member = method.AssociatedSymbol ?? method;
        var isVirtual = method.IsAbstract || method.IsVirtual || method.IsOverride;
        var derived = isVirtual ? DerivedTypes.Candidates(method.ContainingType) : [];
        var overrides = derived.SelectMany(type => type.Lineage()).SelectMany(type => type.GetMembers(member.Name))
            .Select(other => (other as IPropertySymbol)?.GetMethod ?? other);
        var versions = overrides.Append(method.PartialImplementationPart ?? method).Where(version => !version.IsAbstract).ToList();
        foreach (var syntax in versions.SelectMany(Expressions.SyntaxOf).Where(syntax => syntax is not (TypeDeclarationSyntax or ParameterSyntax)))
        {
            Visit(syntax, isCallee: true);
        }

        return versions.Count > 0 && !method.IsExtern;
    }
}
