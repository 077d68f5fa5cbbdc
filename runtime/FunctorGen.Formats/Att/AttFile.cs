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

    /// <summary>Where in a state's words its arcs begin, after its output and their number.</summary>
    public const int FirstArc = 2;

    private const int ArcsNode = 2;

    public required AttAutomaton[] Automata { get; init; }

    /// <summary>The automaton that each state stems from, or null if there is just one.</summary>
    public int[]? Owners { get; init; }

    /// <inheritdoc cref="FinalOutputs.Spellings"/>
    public IReadOnlyDictionary<string, string> FinalSpellings { get; init; } = new Dictionary<string, string>();

    /// <summary>Whether a line has a column for a weight.</summary>
    public bool IsWeighted { get; init; }

    /// <summary>Whether it is the quotient of a weighted automaton, in which repeated arcs became one.</summary>
    public bool HasMergedArcs { get; init; }

    /// <summary>Whether the user has hidden epsilon, by any of its spellings.</summary>
    public bool HidesEpsilon { get; init; }

    /// <summary>Hears what the user should know of an answer.</summary>
    public Action<string>? Note { get; init; }

    public ArcTable Arcs => (ArcTable)System.Schema.Tables[LabelNode]!;

    public override string Kind => "an automaton with final states";

    public override string? WhyNoJointStart => Automata.Length > 1 ? "the file holds several automata, and this needs just one" : null;

    private bool CountsRepeats => System.Schema.Nodes[ArcsNode].Kind != FunctorKind.Set;

    public static Schema NewSchema(ArcTable arcs, IEnumerable<string> outputs, bool countsRepeats)
    {
        var hasFinalWeights = outputs.Any(output => Acceptance.WeightOf(output) is not null);
        var functor = $"{(hasFinalWeights ? "N" : "2")} x {(countsRepeats ? "B" : "P")}(N x X)";
        var schema = FileFunctors.Named(functor, new(), null, "final", "arcs", null, ArcMember, "target");
        schema.Tables[LabelNode] = arcs;
        return schema;
    }

    /// <summary>The words of an arc: its label, its target, and in a bag how often it is there.</summary>
    public static int ArcWidth(Schema schema) => schema.Nodes[ArcsNode].HasLabels ? 3 : 2;

    /// <summary>The word for an output, in a schema from <see cref="NewSchema"/>.</summary>
    public static int OutputId(Schema schema, string output) =>
        schema.Nodes[OutputNode].Kind == FunctorKind.Finite ? Branchless.OneIf(output == Acceptance.Yes) : schema.LabelId(OutputNode, output);

    public override Semantics Meaning(Semantics semantics, EncodedSystem system)
    {
        semantics = HidesEpsilon || semantics.Equivalence == Equivalence.Language ? WithSilentEpsilon(semantics, system) : semantics;
        if (semantics.Equivalence != Equivalence.Language)
        {
            return semantics;
        }

        if (LetterParts.Of(system).Caveat() is { } caveat)
        {
            Note?.Invoke(caveat);
        }

        return semantics with { Rejection = Acceptance.RejectionIn(system) };
    }

    public override INarrator? NarratorFor(EncodedSystem system) => CountsRepeats ? null : new AttNarrator(system);

    protected override SystemFile Reduced(Quotient quotient, Func<int, int> image) => this with
    {
        Automata = Array.ConvertAll(Automata, automaton => automaton.Under(image)),
        Owners = Owners is null ? null : Array.ConvertAll(quotient.Sources, state => Owners[state]),
        HasMergedArcs = HasMergedArcs || (IsWeighted && !CountsRepeats && RepeatedArcs.AreMerged(System, image)),
    };

    private static Semantics WithSilentEpsilon(Semantics semantics, EncodedSystem system)
    {
        var letters = LetterParts.Of(system);
        bool IsEmpty(Arc arc) => arc.Weight is null && letters.IsEpsilon(arc.Input) && letters.IsEpsilon(arc.Output);
        return semantics with
        {
            IsSilent = (node, id) => IsEmpty(Arc.Parse(system.Schema.Show(node, id))) || semantics.IsSilent?.Invoke(node, id) == true,
        };
    }
}
