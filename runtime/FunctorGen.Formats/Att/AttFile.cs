using FunctorGen.Language;
using FunctorGen.Quotients;
using FunctorGen.Reductions;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Att;

/// <summary>One or more automata in AT&amp;T text, as one system.</summary>
internal sealed record AttFile(EncodedSystem System, StateNames Names, int[] Initial) : SystemFile(FileFormat.Att, System, Names, Initial)
{
    /// <summary>What the schema calls a label that is the text of an <see cref="Arc"/>.</summary>
    public const string ArcMember = "arc";

    public const int OutputNode = 1;
    public const int LabelNode = 4;

    /// <summary>The initial state of each automaton. Equivalent automata share theirs in a quotient.</summary>
    public required int[] Starts { get; init; }

    /// <summary>Whether an arc has one column for its symbols.</summary>
    public required bool IsAcceptor { get; init; }

    /// <summary>The automaton that each state stems from, or null if there is just one.</summary>
    public int[]? Owners { get; init; }

    /// <inheritdoc cref="AttColumns.ArcSpellings"/>
    public IReadOnlyDictionary<string, string> ArcSpellings { get; init; } = new Dictionary<string, string>();

    public IReadOnlyDictionary<string, string> FinalSpellings { get; init; } = new Dictionary<string, string>();

    public override string Kind => "an automaton with final states";

    public static Schema NewSchema(IEnumerable<string> outputs)
    {
        var hasFinalWeights = outputs.Any(output => Acceptance.WeightOf(output) is not null);
        return FileFunctors.Named($"{(hasFinalWeights ? "N" : "2")} x P(N x X)", new(), null, "final", "arcs", null, ArcMember, "target");
    }

    /// <summary>The word for an output, in a schema from <see cref="NewSchema"/>.</summary>
    public static int OutputId(Schema schema, string output) =>
        schema.Nodes[OutputNode].Kind == FunctorKind.Finite ? Branchless.OneIf(output == Acceptance.Yes) : schema.LabelId(OutputNode, output);

    public override Semantics Meaning(Semantics semantics, EncodedSystem system) =>
        semantics.Equivalence == Equivalence.Language ? semantics with { Rejection = Acceptance.RejectionIn(system) } : semantics;

    public override INarrator NarratorFor(EncodedSystem system) => new WordNarrator(system, null, Acceptance.InWords);

    protected override SystemFile Reduced(Quotient quotient, Func<int, int> image) => this with
    {
        Starts = [.. Starts.Select(image)],
        Owners = Owners is null ? null : Array.ConvertAll(quotient.Sources, state => Owners[state]),
    };
}
