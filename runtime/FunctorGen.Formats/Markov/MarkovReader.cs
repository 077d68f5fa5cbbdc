using FunctorGen.Formats.Text;
using FunctorGen.Numbers;

namespace FunctorGen.Formats.Markov;

/// <summary>What the readers of PRISM's and Storm's formats share: numbers, transitions and their checks, rewards, and the files beside.</summary>
internal abstract class MarkovReader
{
    // Where each transition is written, and its probability as given, until they are checked.
    private ValueList<(long Offset, double Given, double Meant)> _origins = new();
    private Dictionary<(int Source, int Choice, int Target), List<int>>? _byEnds;

    protected MarkovReader(InputText text, ReadContext context)
    {
        (Text, Context, Model) = (text, context, new(new()));
        var numbers = new NumberReader(Model.Numbers, context.Options.Tolerance);
        (Weights, RewardValues) = (new(numbers, FileFunctors.Probability), new(numbers, FileFunctors.Real));
    }

    protected InputText Text { get; }

    protected ReadContext Context { get; }

    protected MarkovModel Model { get; }

    protected WeightCache Weights { get; }

    protected WeightCache RewardValues { get; }

    protected int ActionOf(string? name) => name is null || Context.Options.IgnoreActions ? 0 : Model.Actions.IdOf(name);

    protected void Add(int source, int choice, int target, Weight weight, int action, long offset)
    {
        Model.Transitions.Add(new Transition(source, choice, target, weight.Id, action));
        _origins.Add((offset, weight.Given, weight.Meant));
    }

    protected static int ChoiceNumber(ref Fields fields) => (int)Math.Min(int.MaxValue, fields.Count("the number of a choice"));

    /// <summary>Sorts the transitions and checks each choice. A chain of unknown kind is a DTMC if it can be one.</summary>
    protected void EndTransitions()
    {
        Sort();
        foreach (var (start, end) in Model.Kind == MarkovKind.Ctmc ? [] : Model.Choices())
        {
            var (first, total) = (Model.Transitions[start], default(ProbabilityTotal));
            for (var i = start; i < end; i++)
            {
                total.Add(new(0, _origins[i].Given, _origins[i].Meant));
                if (!Model.IsChain && Model.Transitions[i].Action != first.Action)
                {
                    throw new ParseException(_origins[i].Offset, $"choice {first.Choice} of state {first.Source} has two different actions");
                }
            }

            if (!total.IsOne && Model.IsKindStated)
            {
                throw new ParseException(_origins[start].Offset, $"in state {first.Source}: {total.Fault}; if they were printed with few digits, a tolerance may mend that");
            }

            Model.Kind = total.IsOne ? Model.Kind : MarkovKind.Ctmc;
        }

        _origins = new();
    }

    /// <summary>Reads a line <c>state reward</c>.</summary>
    protected void ReadStateReward(ref Fields fields, RewardStructure structure)
    {
        var (at, state) = (fields.Offset, fields.State(Model.StateCount));
        Set(structure.OfStates!, [state], ref fields, at);
    }

    /// <summary>Reads a line <c>source target reward</c>, with a choice after the source unless the model is a chain.</summary>
    protected void ReadTransitionReward(ref Fields fields, RewardStructure structure)
    {
        _byEnds ??= Enumerable.Range(0, Model.Transitions.Count)
            .GroupBy(index => (Model.Transitions[index].Source, Model.Transitions[index].Choice, Model.Transitions[index].Target)).ToDictionary(group => group.Key, group => group.ToList());
        var at = fields.Offset;
        var ends = (fields.State(Model.StateCount), Model.IsChain ? 0 : ChoiceNumber(ref fields), fields.State(Model.StateCount));
        Set(structure.OfTransitions!, _byEnds.GetValueOrDefault(ends) ?? throw new ParseException(at, "the model has no such transition"), ref fields, at);
    }

    protected RewardStructure Structure(string suffix, bool ofStates)
    {
        if (Model.Rewards.Find(known => known.Suffix == suffix) is not { } structure)
        {
            Model.Rewards.Add(structure = new(null, suffix));
        }

        _ = ofStates ? structure.OfStates = [] : structure.OfTransitions = [];
        return structure;
    }

    /// <summary>Gives a state a label, which for <c>init</c> makes it initial. With no state, only declares the label.</summary>
    protected void Label(string name, int? state)
    {
        var states = name == "init" ? Model.Initial ??= [] : Model.Labels.TryGetValue(name, out var known) ? known : Model.Labels[name] = [];
        states.AddRange(state is { } labelled ? [labelled] : []);
    }

    /// <summary>Reads the files beside the main one, and says which they were.</summary>
    protected void ReadCompanions(bool isStorm, Action<Companion, InputText> read)
    {
        var companions = Context.Path is null ? [] : Companion.Find(Context.Path, isStorm).FindAll(companion => !(Context.Options.IgnoreRewards && companion.IsRewards));
        foreach (var companion in companions)
        {
            using var text = InputText.Open(companion.Path, Context.Team.Cancellation);
            text.Parse(
                () =>
                {
                    read(companion, text);
                    return text;
                },
                Context.Options.Notify);
        }

        if (companions.Count > 0)
        {
            Context.Options.Notify?.Invoke($"{Text.Name}: also read {string.Join(", ", companions.Select(companion => companion.Path))}");
        }
    }

    protected MarkovFile Finish(FileFormat format)
    {
        if (Context.Options.Labels is { } chosen)
        {
            if (chosen.FirstOrDefault(label => label != "init" && !Model.Labels.ContainsKey(label)) is { } unknown)
            {
                throw new ModelFileException($"{Text.Name}: there is no label '{unknown}'; the labels are {string.Join(", ", Model.Labels.Keys.Prepend("init"))}");
            }

            Model.Labels.Keys.Except(chosen).ToList().ForEach(label => Model.Labels.Remove(label));
        }

        Model.Rewards.RemoveAll(_ => Context.Options.IgnoreRewards);
        return new MarkovEncoder(Model, isGeneral: false).Encode(format);
    }

    private void Set(Dictionary<int, int> rewards, List<int> keys, ref Fields fields, long at)
    {
        var reward = fields.Number(RewardValues).Id;
        fields.ExpectEnd();
        foreach (var key in keys)
        {
            if (rewards.TryGetValue(key, out var earlier) && earlier != reward)
            {
                throw new ParseException(at, "an earlier line gives this another reward");
            }

            _ = reward != 0 && rewards.TryAdd(key, reward);
        }
    }

    private void Sort()
    {
        var transitions = Model.Transitions;
        (int, int) Key(int index) => (transitions[index].Source, transitions[index].Choice);
        if (Enumerable.Range(1, Math.Max(0, transitions.Count - 1)).Any(index => Key(index - 1).CompareTo(Key(index)) > 0))
        {
            var order = Enumerable.Range(0, transitions.Count).OrderBy(Key).ToArray();
            Array.ConvertAll(order, index => transitions[index]).CopyTo(transitions.Span);
            Array.ConvertAll(order, index => _origins[index]).CopyTo(_origins.Span);
        }
    }
}
