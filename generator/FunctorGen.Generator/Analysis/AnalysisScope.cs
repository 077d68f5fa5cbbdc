using FunctorGen.Generator.Diagnostics;
using FunctorGen.Generator.Model;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>What all steps of the analysis of one annotated type share.</summary>
internal sealed class AnalysisScope(INamedTypeSymbol state, FunctorSource source, Compilation compilation, CancellationToken cancellation)
{
    private readonly Dictionary<ITypeSymbol, Contents> _contents = new(SymbolEqualityComparer.IncludeNullability);
    private Dictionary<ITypeSymbol, MemberUses> _uses = new(SymbolEqualityComparer.Default);
    private Dictionary<ITypeSymbol, FieldProofs> _proofs = new(SymbolEqualityComparer.Default);
    private int _errors;
    private int _warnings;

    public INamedTypeSymbol State { get; } = state;

    public FunctorSource Source { get; } = source;

    public Compilation Compilation { get; } = compilation;

    public CancellationToken Cancellation { get; } = cancellation;

    public List<Diagnostic> Diagnostics { get; } = [];

    /// <summary>Whether some part could not be bound, perhaps for a reason that the compiler reports.</summary>
    public bool HasFailed => _errors > 0;

    /// <summary>Whether this analysis only asks if a member would fit, to place a diagnostic well.</summary>
    public bool IsTrial { get; private init; }

    public Reading Reading { get; private init; } = new(Depth.Nothing);

    public bool IsInferred => Source.Text is null;

    /// <summary>The type by which generated code holds a value whose own type it cannot name.</summary>
    public ITypeSymbol AnyObject => Compilation.ObjectType.WithNullableAnnotation(NullableAnnotation.None);

    /// <summary>The places that were bound member by member.</summary>
    public List<Place> Objects { get; } = [];

    public bool UsesObsolete { get; private set; }

    public ILookup<string, UserExtension> Extensions => field ??= UserExtensions.Visible(Compilation);

    public Member? Key => MembersOf(State).Find(member => member.Model.Role == MemberRole.Key);

    /// <summary>A new analysis of the same type, which does not read the same code again.</summary>
    public AnalysisScope Under(Reading reading, bool isTrial = false) =>
        new(State, Source, Compilation, Cancellation) { Reading = reading, IsTrial = isTrial, _uses = _uses, _proofs = _proofs };

    /// <summary>Whether a step would succeed. It reports nothing.</summary>
    public bool Fits(Func<Binder, Binding> step)
    {
        var trial = Under(Reading, isTrial: true);
        trial.Try(() => step(new(trial)));
        return !trial.HasFailed;
    }

    public void Report(Diagnostic? diagnostic)
    {
        _errors += diagnostic is null || diagnostic.DefaultSeverity == DiagnosticSeverity.Error ? 1 : 0;
        _warnings += diagnostic?.Severity == DiagnosticSeverity.Warning ? 1 : 0;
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

    /// <summary>Runs a step for a member. If that is hidden data which inference cannot take part by part, the next reading takes less of it.</summary>
    public T Covering<T>(Member member, Place owner, Func<T> step)
    {
        if (!IsInferred || owner.IsHidden || member.Hidden is not { } hidden)
        {
            return step();
        }

        var type = hidden.Type;
        var canBeBoxed = !type.IsRefLikeType && type.TypeKind is not (TypeKind.Pointer or TypeKind.FunctionPointer) && !type.Has(Attributes.InlineArray);
        var mayNameStates = Key is { } key && type.Held().Any(key.Type.IsSame);
        var canBeLabel = !member.IsLabel && !hidden.IsOptional && canBeBoxed && !mayNameStates && !Sorts.MayHoldStates(type, this);
        return Retreating(hidden.Id, canBeLabel ? Depth.Label : Depth.Nothing, mindsWarnings: canBeLabel || hidden.IsOptional, step);
    }

    /// <summary>Runs a step for a case. If inference cannot take a class that derives from a concrete one, the next reading leaves it out.</summary>
    public T CoveringCase<T>(INamedTypeSymbol type, INamedTypeSymbol derived, Func<T> step) => !IsInferred || type.IsAbstract || derived.IsSame(type)
        ? step()
        : Retreating(DerivedTypes.IdOf(type, derived), Depth.Nothing, mindsWarnings: true, step);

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

    public FieldProofs ProofsIn(INamedTypeSymbol type)
    {
        if (!_proofs.TryGetValue(type.OriginalDefinition, out var proofs))
        {
            proofs = new(type.OriginalDefinition, this);
            _proofs[type.OriginalDefinition] = proofs;
        }

        return proofs;
    }

    public bool MentionsState(ITypeSymbol type) => type.Held().Any(part => part.DerivesFrom(State) || Sorts.Of(part) is not null);

    /// <summary>Notes that a type is bound member by member, and reports what that leaves unread.</summary>
    public void Open(Place place)
    {
        Objects.Add(place);
        foreach (var unread in ContentsOf(place.Type).Unread)
        {
            Report(unread.At(place.Location, this));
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

    private T Retreating<T>(string id, Depth fallback, bool mindsWarnings, Func<T> step)
    {
        var (errors, warnings, retreats) = (_errors, _warnings, Reading.Retreats);
        var isDone = false;
        try
        {
            var result = step();
            isDone = true;
            return result;
        }
        finally
        {
            // A retreat further in may be enough.
            var hasFailed = !isDone || _errors > errors || (mindsWarnings && _warnings > warnings);
            if (hasFailed && Reading.Retreats == retreats)
            {
                Reading.Retreat(id, fallback);
            }
        }
    }

    private static IEnumerable<ISymbol> Mentioned(ISymbol symbol) =>
        symbol is ITypeSymbol type ? type.Mentioned() : new[] { symbol }.AsEnumerable();
}
