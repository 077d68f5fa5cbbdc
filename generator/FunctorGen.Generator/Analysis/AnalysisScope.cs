using FunctorGen.Generator.Diagnostics;
using FunctorGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>What all steps of the analysis of one annotated type share.</summary>
internal sealed class AnalysisScope(INamedTypeSymbol state, FunctorSource source, Compilation compilation, CancellationToken cancellation)
{
    private readonly Dictionary<ITypeSymbol, Contents> _contents = new(SymbolEqualityComparer.IncludeNullability);
    private readonly Dictionary<ITypeSymbol, MemberUses> _uses = new(SymbolEqualityComparer.Default);

    public INamedTypeSymbol State { get; } = state;

    public FunctorSource Source { get; } = source;

    public Compilation Compilation { get; } = compilation;

    public CancellationToken Cancellation { get; } = cancellation;

    public List<Diagnostic> Diagnostics { get; } = [];

    /// <summary>Whether some part could not be bound, perhaps for a reason that the compiler reports.</summary>
    public bool HasFailed { get; private set; }

    /// <summary>Whether this analysis only asks if a member would fit, to place a diagnostic well.</summary>
    public bool IsTrial { get; init; }

    /// <summary>Whether data that no plain public member holds is reported, and not read.</summary>
    public bool SkipsHiddenData { get; init; }

    public bool HasHiddenData => _contents.Values.Any(contents => contents.Members.Exists(member => member.IsHiddenData));

    /// <summary>The places that were bound member by member.</summary>
    public List<Place> Objects { get; } = [];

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

    public List<Member> MembersOf(ITypeSymbol type) => ContentsOf(type).Members;

    public Contents ContentsOf(ITypeSymbol type)
    {
        Cancellation.ThrowIfCancellationRequested();
        if (!_contents.TryGetValue(type, out var contents))
        {
            contents = new MemberCollector(this, (INamedTypeSymbol)type).Collect();
            _contents[type] = contents;
        }

        return contents;
    }

    public MemberUses UsesIn(ITypeSymbol type)
    {
        if (!_uses.TryGetValue(type, out var uses))
        {
            uses = new(type, this);
            _uses[type] = uses;
        }

        return uses;
    }

    /// <summary>Notes that a type is bound member by member, and reports what that leaves unread.</summary>
    public void Open(Place place)
    {
        Objects.Add(place);
        foreach (var finding in ContentsOf(place.Type).Findings)
        {
            Report(finding.At(place.Location, this));
        }
    }

    /// <summary>Whether a symbol is declared in this project, so that its code can be read.</summary>
    public bool Declares(ISymbol symbol) => symbol.ContainingAssembly.IsSame(Compilation.Assembly);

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
