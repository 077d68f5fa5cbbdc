using FunctorGen.Generator.Diagnostics;
using FunctorGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>What all steps of the analysis of one annotated type share.</summary>
internal sealed class AnalysisScope(INamedTypeSymbol state, FunctorSource source, Compilation compilation, CancellationToken cancellation)
{
    private readonly Dictionary<ITypeSymbol, List<Member>> _members = new(SymbolEqualityComparer.IncludeNullability);

    public INamedTypeSymbol State { get; } = state;

    public FunctorSource Source { get; } = source;

    public Compilation Compilation { get; } = compilation;

    public CancellationToken Cancellation { get; } = cancellation;

    public List<Diagnostic> Diagnostics { get; } = [];

    /// <summary>Whether some part could not be bound, perhaps for a reason that the compiler reports.</summary>
    public bool HasFailed { get; private set; }

    /// <summary>Whether this analysis only asks if a member would fit, to place a diagnostic well.</summary>
    public bool IsTrial { get; init; }

    public bool UsesObsolete { get; private set; }

    public ILookup<string, UserExtension> Extensions => field ??= UserExtensions.Visible(Compilation);

    public Member? Key => MembersOf(State).Find(member => member.Model.Role == MemberRole.Key);

    public void Report(Diagnostic? diagnostic)
    {
        HasFailed |= diagnostic is null || diagnostic.DefaultSeverity == DiagnosticSeverity.Error;
        if (diagnostic is not null && !Diagnostics.Contains(diagnostic))
        {
            Diagnostics.Add(diagnostic);
        }
    }

    /// <summary>Runs one step. A mistake in it is reported and the others go on, so that the user sees all at once.</summary>
    public T? Try<T>(Func<T> step)
        where T : class
    {
        try
        {
            return step();
        }
        catch (MistakeException mistake)
        {
            Report(mistake.Diagnostic);
            return null;
        }
    }

    public List<Member> MembersOf(ITypeSymbol type)
    {
        Cancellation.ThrowIfCancellationRequested();
        if (!_members.TryGetValue(type, out var members))
        {
            members = new MemberCollector(this, (INamedTypeSymbol)type).Collect();
            _members[type] = members;
        }

        return members;
    }

    public List<Member> DataMembersOf(ITypeSymbol type) => MembersOf(type).FindAll(member => member.IsData);

    /// <summary>Whether generated code, which is nested in the annotated type, can use a symbol.</summary>
    public bool CanAccess(ISymbol symbol, ITypeSymbol? through = null)
    {
        var isFileLocal = Mentioned(symbol).Any(part => part is INamedTypeSymbol { IsFileLocal: true });
        return !isFileLocal && Compilation.IsSymbolAccessibleWithin(symbol, State, through);
    }

    /// <summary>Whether a type is made of members that a functor could cover, and is not itself a state.</summary>
    public bool IsInnerObject(ITypeSymbol type) => type.IsComposite() && !type.DerivesFrom(State);

    /// <summary>Whether two types are one at run time, whatever the names of their tuples' elements.</summary>
    public bool AreIdentical(ITypeSymbol left, ITypeSymbol right) => Compilation.ClassifyCommonConversion(left, right).IsIdentity;

    /// <summary>Notes a symbol that generated code will name.</summary>
    public void Touch(ISymbol symbol) => UsesObsolete |= Mentioned(symbol).Any(part => part.Has(Attributes.Obsolete));

    /// <summary>Where a symbol is declared, or the attribute if that is in another project.</summary>
    public Location LocationOf(ISymbol symbol) => Within(symbol.Locations.FirstOrDefault()) ?? Source.Whole;

    public Location? Within(Location? location) =>
        location?.SourceTree is { } tree && Compilation.ContainsSyntaxTree(tree) ? location : null;

    private static IEnumerable<ISymbol> Mentioned(ISymbol symbol) =>
        symbol is ITypeSymbol type ? type.Mentioned() : new[] { symbol }.AsEnumerable();
}
