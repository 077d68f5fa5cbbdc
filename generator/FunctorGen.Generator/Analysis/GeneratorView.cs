using System.Runtime.CompilerServices;
using FunctorGen.Generator.Diagnostics;
using FunctorGen.Generator.Emit;
using Microsoft.CodeAnalysis;

namespace FunctorGen.Generator.Analysis;

/// <summary>
/// Makes the analyzer speak of the code that was really generated. The analyzer sees the output of other generators, and the
/// generator does not. Where that matters, the analysis is repeated without that output, and what it misses is reported.
/// </summary>
internal sealed class GeneratorView(INamedTypeSymbol type, Compilation compilation, CancellationToken cancellation)
{
    private const string Blind = "another generator adds it, and generators cannot see each other's output";

    private static readonly ConditionalWeakTable<Compilation, Compilation> WithoutGenerated = new();

    public IEnumerable<Diagnostic> Diagnostics()
    {
        var whole = Analyze(type, compilation);
        var generated = GeneratedTrees.Of(compilation);
        if (whole.Model is null || generated.All(GeneratedTrees.IsOurs))
        {
            return whole.Diagnostics;
        }

        var file = whole.Model.Declaration.HintName;
        var output = generated.Where(GeneratedTrees.IsOurs).FirstOrDefault(tree => Path.GetFileName(tree.FilePath) == file);
        if (output?.GetText(cancellation).ToString() == FileEmitter.Emit(whole.Model))
        {
            return whole.Diagnostics;
        }

        var input = WithoutGenerated.GetValue(compilation, static all => all.RemoveSyntaxTrees(GeneratedTrees.Of(all)));
        if (type.In(input) is not { } original || !original.Has(Attributes.Functor))
        {
            return [Refusal(whole, $"its [Functor] is out of reach: {Blind}")];
        }

        var seen = Analyze(original, input);
        if (!seen.Scope!.HasFailed)
        {
            return seen.Diagnostics.Concat(Missed(seen.Scope, whole.Scope!));
        }

        if (whole.Scope!.HasFailed)
        {
            return whole.Diagnostics;
        }

        var culprits = string.Join(", ", Added(whole.Scope).Select(name => $"'{name}'").Distinct().DefaultIfEmpty("some code"));
        return [Refusal(whole, $"it needs {culprits}, but {Blind}; declare that in your own code, or in another project")];
    }

    private Diagnostic Refusal(TypeAnalysis whole, string reason) => Rules.Unsupported.At(whole.Scope!.Source.Whole, type.Name, reason);

    private TypeAnalysis Analyze(INamedTypeSymbol state, Compilation view) =>
        TypeAnalysis.Run(state, state.Attribute(Attributes.Functor)!, view, cancellation);

    private bool IsGenerated(ISymbol symbol) => !symbol.Locations.IsEmpty
        && symbol.Locations.All(location => location.SourceTree is { } tree && GeneratedTrees.Of(compilation).Contains(tree));

    /// <summary>The names of the generated types and members that an analysis met.</summary>
    private IEnumerable<string> Added(AnalysisScope whole)
    {
        var members = whole.Objects.SelectMany(place => whole.MembersOf(place.Type)).ToList();
        var owners = whole.Objects.SelectMany(place => place.Type.Lineage());
        var types = members.SelectMany(member => member.Type.Mentioned()).Concat(owners).ToList();
        var equalities = types.SelectMany(part => part.GetMembers(nameof(Equals))).Where(method => !method.IsImplicitlyDeclared);
        var parts = members.Select(member => member.Symbol).Concat(equalities).Where(IsGenerated);
        return types.Where(IsGenerated).Select(part => part.Name).Concat(parts.Select(part => $"{part.ContainingType?.Name}.{part.Name}"));
    }

    private IEnumerable<Diagnostic> Missed(AnalysisScope seen, AnalysisScope whole)
    {
        foreach (var place in seen.Objects.Where(place => seen.Declares(place.Type)))
        {
            if (((INamedTypeSymbol)place.Type).In(compilation) is not { } complete)
            {
                continue;
            }

            foreach (var missed in MissedIn(complete, seen.ContentsOf(place.Type), whole))
            {
                yield return missed.At(place.Location, whole);
            }

            var cases = complete.IsAbstract ? DerivedTypes.Of(complete, whole) : [];
            foreach (var added in cases.Where(IsGenerated))
            {
                yield return Rules.Unsupported.At(place.Location, complete.Name, $"it has the case '{added.Name}', but {Blind}");
            }
        }
    }

    private static IEnumerable<UnreadMember> MissedIn(INamedTypeSymbol complete, Contents seen, AnalysisScope whole)
    {
        // The other generator's code may have made a property of a field, so a member goes by its field too.
        var accounted = seen.Members.Select(member => member.Symbol).Concat(seen.Data).Concat(seen.Hidden.Select(hidden => hidden.Shown));
        HashSet<string> keys =
            [.. accounted.Select(MemberUses.KeyOf), .. seen.Members.Select(member => $"{member.Symbol.ContainingType?.MetadataName}.{member.Model.Field}")];
        bool IsMissed(ISymbol member) => !keys.Contains(MemberUses.KeyOf(member))
            && !whole.UsesIn(complete).ReadBy(member.Name).Overlaps(keys);

        var advice = $"{Blind}, so declare it in your own code, move {complete.Name} to another project, or mark its field [FunctorIgnore]";
        return whole.ContentsOf(complete).Data.Where(IsMissed).Select(member => UnreadMember.Data(member, advice));
    }
}
