using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FunctorGen.Generator.Analysis;

/// <summary>Where the code of a type and its bases mentions their members, as far as this project declares them.</summary>
internal sealed class MemberUses
{
    private readonly Dictionary<SyntaxNode, Routine> _routines = [];
    private readonly List<Use> _uses = [];
    private readonly ILookup<string, Use> _byRoutine;
    private readonly Dictionary<string, List<Use>> _reached = [];

    public MemberUses(ITypeSymbol type, AnalysisScope scope)
    {
        var members = type.Lineage().SelectMany(ancestor => ancestor.GetMembers());
        HashSet<string> names = [.. members.Where(member => !member.IsStatic).Select(MemberNames.TitleOf)];
        var declarations = type.Lineage().Where(scope.Declares).SelectMany(ancestor => ancestor.DeclaringSyntaxReferences)
            .Where(reference => !GeneratedTrees.IsOurs(reference.SyntaxTree));
        foreach (var declaration in declarations)
        {
            var model = scope.Compilation.GetSemanticModel(declaration.SyntaxTree);
            var mentions = declaration.GetSyntax(scope.Cancellation).DescendantNodes(IsCode).OfType<SimpleNameSyntax>();
            foreach (var name in mentions.Where(name => names.Contains(name.Identifier.ValueText)))
            {
                Add(name, type, model);
            }
        }

        _byRoutine = _uses.ToLookup(use => use.Routine.Name);
    }

    public IReadOnlyList<Use> All => _uses;

    public IEnumerable<Routine> Routines => _routines.Values;

    /// <summary>A field is known by its type too. Other members go by name, so that a call reaches every override.</summary>
    public static string KeyOf(ISymbol member) => member is IFieldSymbol ? MemberNames.IdOf(member) : member.Name;

    /// <summary>The uses in the routines of this name, and in all that they call.</summary>
    public List<Use> ReachedFrom(string routine)
    {
        if (_reached.TryGetValue(routine, out var known))
        {
            return known;
        }

        HashSet<string> visited = [routine];
        List<Use> reached = [.. _byRoutine[routine]];
        for (var i = 0; i < reached.Count; i++)
        {
            reached.AddRange(Callees(reached[i]).Where(visited.Add).SelectMany(callee => _byRoutine[callee]));
        }

        return _reached[routine] = reached;
    }

    /// <summary>The members on which a routine's work depends.</summary>
    public HashSet<string> ReadBy(string routine) => [.. ReachedFrom(routine).Where(use => use.IsRead).Select(use => use.Key)];

    /// <summary>The members from which a collection takes its items.</summary>
    public IEnumerable<string> Enumerated() => Routines.Select(routine => routine.Name)
        .Where(name => name.EndsWith("GetEnumerator", StringComparison.Ordinal))
        .SelectMany(ReadBy);

    private static bool IsCode(SyntaxNode node) =>
        node is not (AttributeListSyntax or InvocationExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.Text: "nameof" } });

    private static IEnumerable<string> Callees(Use use)
    {
        var isSubscription = use.Node.Parent is AssignmentExpressionSyntax sum && sum.IsKind(SyntaxKind.AddAssignmentExpression)
            && sum.Left is MemberAccessExpressionSyntax && sum.Right == use.Node;
        if (isSubscription)
        {
            return [];
        }

        return use.Write is null || use.IsInvoked ? [use.Key] : [use.Key, Routine.SetterOf(use.Key)];
    }

    private void Add(SimpleNameSyntax name, ITypeSymbol type, SemanticModel model)
    {
        var info = model.GetSymbolInfo(name);
        var symbol = info.Symbol ?? info.CandidateSymbols.FirstOrDefault();
        if (symbol is null || Routine.Around(name) is not { } declaration)
        {
            return;
        }

        if (!_routines.TryGetValue(declaration, out var routine))
        {
            _routines[declaration] = routine = Routine.Of(declaration, model);
        }

        if (symbol is IParameterSymbol { ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.Constructor } })
        {
            var isCaptured = routine.Kind != RoutineKind.Constructor;
            symbol = isCaptured ? symbol.ContainingType.GetMembers($"<{symbol.Name}>P").FirstOrDefault() : null;
        }

        var isMember = symbol is { IsStatic: false, Kind: SymbolKind.Field or SymbolKind.Property or SymbolKind.Method };
        if (isMember && type.Lineage().Any(ancestor => ancestor.OriginalDefinition.IsSame(symbol!.ContainingType?.OriginalDefinition)))
        {
            _uses.Add(new(KeyOf(symbol!), routine, name, model));
        }
    }
}
