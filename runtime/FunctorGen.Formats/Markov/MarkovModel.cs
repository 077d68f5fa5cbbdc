using FunctorGen.Numbers;

namespace FunctorGen.Formats.Markov;

internal enum MarkovKind
{
    Dtmc,
    Ctmc,
    Mdp,

    /// <summary>An MDP whose file gives no probabilities.</summary>
    Lts,

    /// <summary>A Markov automaton: an MDP in which the first choice of a state with an exit rate is a timed one.</summary>
    Automaton,
}

/// <summary>A transition. A chain has only choice 0.</summary>
/// <param name="Source">The state that it leaves.</param>
/// <param name="Choice">Its choice, counted within that state.</param>
/// <param name="Target">The state that it enters.</param>
/// <param name="Weight">The id of its probability, or of its rate in a CTMC.</param>
/// <param name="Action">The id of its action's name, or 0 for none.</param>
internal record struct Transition(int Source, int Choice, int Target, int Weight, int Action);

/// <summary>A reward structure. Each dictionary has the ids of the rewards that are not zero, and is null if no file gave that kind.</summary>
/// <param name="name">Its name, if it has one.</param>
/// <param name="suffix">What its files have between the model's stem and their extension.</param>
internal sealed class RewardStructure(string? name, string suffix)
{
    public string? Name { get; set; } = name;

    public string Suffix { get; } = suffix;

    public Dictionary<int, int>? OfStates { get; set; }

    /// <summary>By the index of the transition. The reward of a choice is one for each of its transitions.</summary>
    public Dictionary<int, int>? OfTransitions { get; set; }

    /// <summary>A structure of the same name and kinds, with no rewards yet.</summary>
    public RewardStructure Emptied() => new(Name, Suffix) { OfStates = OfStates is null ? null : [], OfTransitions = OfTransitions is null ? null : [] };

    public bool IsConstantOn((int Start, int End) choice) =>
        OfTransitions is not { Count: > 0 } rewards || Enumerable.Range(choice.Start, choice.End - choice.Start).All(index => rewards.GetValueOrDefault(index) == rewards.GetValueOrDefault(choice.Start));
}

/// <summary>What PRISM's and Storm's formats say, between their readers and writers and the encoded system.</summary>
internal sealed class MarkovModel(NumberTable numbers)
{
    public NumberTable Numbers { get; } = numbers;

    public MarkovKind Kind { get; set; }

    /// <summary>False for a chain of PRISM's without the comment that says whether it is a DTMC or a CTMC.</summary>
    public bool IsKindStated { get; set; } = true;

    public int StateCount { get; set; }

    /// <summary>In the order of source and choice, once <see cref="MarkovReader.EndTransitions"/> has run.</summary>
    public ValueList<Transition> Transitions { get; } = new();

    public ValueTable<string> Actions { get; init; } = new();

    /// <summary>The states of each label but <c>init</c>.</summary>
    public OrderedDictionary<string, List<int>> Labels { get; } = [];

    /// <summary>Null if no file names any.</summary>
    public List<int>? Initial { get; set; }

    public List<RewardStructure> Rewards { get; } = [];

    /// <summary>A structure without a name is called by its place.</summary>
    public IEnumerable<string> RewardNames => Rewards.Select((structure, index) => structure.Name ?? $"reward{index + 1}");

    public Dictionary<int, int> ExitRates { get; } = [];

    /// <summary>The text of a .sta file: its header, and each state's values.</summary>
    public (string Variables, Dictionary<int, string> Values)? Valuations { get; set; }

    public bool IsChain => Kind is MarkovKind.Dtmc or MarkovKind.Ctmc;

    /// <summary>The range of transitions of each choice.</summary>
    public IEnumerable<(int Start, int End)> Choices()
    {
        for (int start = 0, end = 1; start < Transitions.Count; end++)
        {
            if (end == Transitions.Count || (Transitions[end].Source, Transitions[end].Choice) != (Transitions[start].Source, Transitions[start].Choice))
            {
                yield return (start, end);
                start = end;
            }
        }
    }

    public bool IsTimed(Transition transition) => transition.Choice == 0 && ExitRates.ContainsKey(transition.Source);

    public int Total((int Start, int End) choice) => ExactSum.Of(Numbers, [.. Enumerable.Range(choice.Start, choice.End - choice.Start).Select(index => Transitions[index].Weight)]);

    /// <summary>The labels of each state that has any, as indices into <c>init</c> followed by <see cref="Labels"/>.</summary>
    public IEnumerable<IGrouping<int, int>> LabelsByState() => Labels.Values.Prepend(Initial ?? []).SelectMany((states, label) => states.Select(state => (state, label)))
        .Distinct().GroupBy(pair => pair.state, pair => pair.label).OrderBy(labels => labels.Key);

    /// <summary>Gives the text of a number, and remembers it.</summary>
    public Func<int, string> NumberTexts()
    {
        var texts = new Dictionary<int, string>();
        return id => texts.TryGetValue(id, out var text) ? text : texts[id] = NumberText.Of(Numbers, id);
    }
}
