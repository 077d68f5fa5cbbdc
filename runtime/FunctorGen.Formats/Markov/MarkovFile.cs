using FunctorGen.Quotients;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Markov;

/// <summary>What a constant of a Markov model stands for. Two are equal when their texts are, so those of two files compare too.</summary>
/// <param name="Text">Its labels or action, its rewards and its exit rate.</param>
internal sealed record Observation(string Text)
{
    /// <summary>A state's labels, or a transition's action if it has one.</summary>
    public string[] Names { get; init; } = [];

    /// <summary>The id of the reward under each structure.</summary>
    public int[] Rewards { get; init; } = [];

    public int ExitRate { get; init; }

    public bool Equals(Observation? other) => other?.Text == Text;

    public override int GetHashCode() => Text.GetHashCode(StringComparison.Ordinal);

    public override string ToString() => Text;
}

/// <summary>A model of PRISM's or Storm's.</summary>
internal sealed record MarkovFile(FileFormat Format, EncodedSystem System, int[] Initial, MarkovKind ModelKind)
    : SystemFile(Format, System, StateNames.Numbers(System.StateCount), Initial)
{
    public required bool IsKindStated { get; init; }

    /// <summary>Whether a file named the initial states, and they are not just the first by default.</summary>
    public required bool IsInitialStated { get; init; }

    public required List<string> Labels { get; init; }

    /// <summary>The reward structures, without their rewards.</summary>
    public required List<RewardStructure> Rewards { get; init; }

    public (string Variables, Dictionary<int, string> Values)? Valuations { get; init; }

    /// <summary>Whether it is an MDP in which nothing but actions and probabilities tells states apart.</summary>
    public required bool HasOnlyActions { get; init; }

    public override string Kind => ModelKind switch
    {
        MarkovKind.Dtmc => "a DTMC",
        MarkovKind.Ctmc => "a CTMC",
        MarkovKind.Automaton => "a Markov automaton",
        _ => "an MDP",
    };

    public override bool ClashesWith(SystemFile other) => IsKindStated && other is MarkovFile { IsKindStated: true } && Kind != other.Kind;

    public override SystemFile Widened() => new MarkovEncoder(MarkovDecoder.Decode(this), isGeneral: true).Encode(Format);

    protected override SystemFile Reduced(Quotient quotient, Func<int, int> image) => Valuations is not var (variables, values) ? this : this with
    {
        Valuations = (variables, quotient.Sources.Index().Where(state => values.ContainsKey(state.Item)).ToDictionary(state => state.Index, state => values[state.Item])),
    };
}
