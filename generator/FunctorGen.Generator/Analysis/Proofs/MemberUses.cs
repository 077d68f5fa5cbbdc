using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FunctorGen.Generator.Analysis;

/// <summary>Where the code of a type and its bases mentions their members, as far as this project declares them.</summary>
internal sealed class MemberUses
{
    private readonly List<Mention> _mentions = [];
    private readonly ILookup<string, Mention> _byRoutine;
    private readonly ILookup<string, Mention> _byMember;

    public MemberUses(ITypeSymbol type, AnalysisScope scope)
    {
        var lineage = type.Lineage().Select(ancestor => ancestor.OriginalDefinition).ToList();
        var members = lineage.SelectMany(ancestor => ancestor.GetMembers()).Where(member => !member.IsStatic);
        HashSet<string> names = ["field", .. members.SelectMany(member => new[] { member.Name, MemberNames.TitleOf(member) })];
        var declarations = lineage.Where(scope.Declares).SelectMany(Expressions.SyntaxOf)
            .Where(declaration => !GeneratedTrees.IsOurs(declaration.SyntaxTree));
        foreach (var declaration in declarations)
        {
            var model = scope.Compilation.GetSemanticModel(declaration.SyntaxTree);
            var candidates = Expressions.RunIn(declaration).Where(Expressions.IsName).Cast<ExpressionSyntax>();
            foreach (var name in candidates.Where(name => names.Contains(name.GetFirstToken().ValueText)))
            {
                scope.Cancellation.ThrowIfCancellationRequested();
                if (MemberAt(name, model) is { } member && lineage.Exists(member.ContainingType.IsSame))
                {
                    _mentions.Add(new(member, name, model));
                }
            }
        }

        _byRoutine = _mentions.ToLookup(mention => mention.RoutineName);
        _byMember = _mentions.ToLookup(mention => MemberNames.IdOf(mention.Member));
    }

    /// <summary>A field is known by its type too. Other members go by name, so that a call reaches every override.</summary>
    public static string KeyOf(ISymbol member) => member is IFieldSymbol ? MemberNames.IdOf(member) : member.Name;

    /// <summary>The definition of the instance member that a name stands for. For a captured parameter that is its field.</summary>
    public static ISymbol? MemberAt(ExpressionSyntax name, SemanticModel model)
    {
        var info = model.GetSymbolInfo(name);
        var symbol = info.Symbol ?? info.CandidateSymbols.FirstOrDefault();
        if (symbol is IParameterSymbol { ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.Constructor } })
        {
            var isOfHeader = Expressions.SyntaxOf(symbol).Any(syntax => syntax.Parent?.Parent is TypeDeclarationSyntax);
            symbol = isOfHeader ? symbol.ContainingType.GetMembers($"<{symbol.Name}>P").FirstOrDefault() : null;
        }

        var isMember = symbol is { IsStatic: false, ContainingType: not null, Kind: SymbolKind.Field or SymbolKind.Property or SymbolKind.Method };
        return isMember ? symbol!.OriginalDefinition : null;
    }

    public List<Mention> Of(ISymbol member) => [.. _byMember[MemberNames.IdOf(member)]];

    /// <summary>The keys of the members on which the routines of this name depend, also through what they call.</summary>
    public HashSet<string> ReadBy(string routine)
    {
        HashSet<string> keys = [];
        var pending = new Stack<string>([routine]);
        while (pending.Count > 0)
        {
            var read = _byRoutine[pending.Pop()].Where(mention => mention.NewValue is null && mention.Routine?.MethodKind != MethodKind.PropertySet);
            foreach (var key in read.Select(mention => KeyOf(mention.Member)).Where(keys.Add))
            {
                pending.Push(key);
            }
        }

        return keys;
    }

    /// <summary>The members from which a collection takes its items, directly or in an enumerator that is nested in it.</summary>
    public IEnumerable<string> Enumerated()
    {
        var nested = _mentions.Where(mention => mention.Routine?.ContainingType.Implements("System.Collections.IEnumerator") == true);
        return _byRoutine.Select(routine => routine.Key)
            .Where(name => name.EndsWith("GetEnumerator", StringComparison.Ordinal))
            .SelectMany(ReadBy)
            .Concat(nested.Select(mention => KeyOf(mention.Member)));
    }
}
