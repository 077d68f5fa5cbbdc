using FunctorGen.Language;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Markov;

/// <summary>
/// Encodes a Markov model: <c>N x R^X</c> for a chain and <c>N x P(N x R^X)</c> for the others, with <c>R^(N x X)</c>
/// where single transitions have something of their own. Each <c>N</c> is an <see cref="Observation"/>.
/// </summary>
internal sealed class MarkovEncoder(MarkovModel model, bool isGeneral)
{
    private readonly ValueTable<Observation> _observations = new();
    private readonly Func<int, string> _textOf = model.NumberTexts();

    // Most observations repeat, so they are looked up by their parts before any text is made.
    private readonly SequenceTable<int> _keys = new();
    private readonly ValueList<int> _ids = new();
    private readonly ValueList<int> _key = new();

    private enum Subject
    {
        State,
        Step,
        TimedStep,
    }

    public MarkovFile Encode(FileFormat format)
    {
        var hasEdgeLabels = isGeneral || (model.IsChain
            ? model.Rewards.Exists(structure => structure.OfTransitions?.Count > 0) || Enumerable.Range(0, model.Transitions.Count).Any(index => model.Transitions[index].Action != 0)
            : model.Choices().Any(choice => !model.Rewards.TrueForAll(structure => structure.IsConstantOn(choice))));
        var builder = new SystemBuilder(NewSchema(hasEdgeLabels));
        var labels = model.LabelsByState().ToDictionary(state => state.Key, state => state.Where(label => label > 0).ToArray());
        using var choices = model.Choices().GetEnumerator();
        var hasChoice = choices.MoveNext();
        for (var state = 0; state < model.StateCount; state++)
        {
            builder.Words.Add(Observe(Subject.State, model.ExitRates.GetValueOrDefault(state), state, labels.GetValueOrDefault(state)));
            var countAt = builder.Words.Count;
            for (builder.Words.Add(0); hasChoice && model.Transitions[choices.Current.Start].Source == state; hasChoice = choices.MoveNext())
            {
                builder.Words[countAt] += model.IsChain ? choices.Current.End - choices.Current.Start : 1;
                AddChoice(builder.Words, choices.Current, hasEdgeLabels);
            }

            builder.EndState();
        }

        int[] initial = model.Initial is { } stated ? [.. stated.Distinct()] : model.StateCount > 0 ? [0] : [];
        return new(format, builder.Build(), initial, model.Kind)
        {
            IsKindStated = model.IsKindStated,
            IsInitialStated = model.Initial is not null,
            Labels = [.. model.Labels.Keys],
            Rewards = model.Rewards.ConvertAll(structure => structure.Emptied()),
            Valuations = model.Valuations,
            HasOnlyActions = model.Kind is MarkovKind.Mdp or MarkovKind.Lts && model.Rewards.Count == 0 && model.Labels.Values.All(states => states.Count == 0),
        };
    }

    private Schema NewSchema(bool hasEdgeLabels)
    {
        var edges = hasEdgeLabels ? "R^(N x X)" : "R^X";
        string?[] edgeNames = hasEdgeLabels ? [null, "step", "target"] : [];
        var schema = new Schema(FunctorParser.Parse(model.IsChain ? $"N x {edges}" : $"N x P(N x {edges})")) { Numbers = model.Numbers };
        (model.IsChain ? [null, "labels", "next", .. edgeNames] : (string?[])[null, "labels", "choices", null, "action", "next", .. edgeNames]).CopyTo(schema.MemberNames, 0);
        foreach (var node in schema.Nodes.Where(node => node.IsConstant))
        {
            schema.Tables[node.Index] = _observations;
        }

        return schema;
    }

    private void AddChoice(ValueList<int> words, (int Start, int End) choice, bool hasEdgeLabels)
    {
        if (!model.IsChain)
        {
            var first = model.Transitions[choice.Start];
            words.Add([Observe(model.IsTimed(first) ? Subject.TimedStep : Subject.Step, first.Action, hasEdgeLabels ? -1 : choice.Start), choice.End - choice.Start]);
        }

        for (var index = choice.Start; index < choice.End; index++)
        {
            var transition = model.Transitions[index];
            words.Add(hasEdgeLabels ? [Observe(Subject.Step, model.IsChain ? transition.Action : 0, index), transition.Target, transition.Weight] : [transition.Target, transition.Weight]);
        }
    }

    /// <param name="subject">What is observed.</param>
    /// <param name="detail">A state's exit rate, or a step's action.</param>
    /// <param name="rewarded">The state or transition whose rewards count, or -1.</param>
    /// <param name="labels">A state's labels, counted from 1.</param>
    private int Observe(Subject subject, int detail, int rewarded, int[]? labels = null)
    {
        _key.Count = 0;
        _key.Add([(int)subject, detail]);
        foreach (var structure in model.Rewards)
        {
            _key.Add((subject == Subject.State ? structure.OfStates : structure.OfTransitions)?.GetValueOrDefault(rewarded) ?? 0);
        }

        _key.Add(labels);
        if (_keys.Intern(_key.Span) is var known && known == _ids.Count)
        {
            _ids.Add(_observations.IdOf(Describe(subject, detail, _key.Span.Slice(2, model.Rewards.Count).ToArray(), labels)));
        }

        return _ids[known];
    }

    private Observation Describe(Subject subject, int detail, int[] rewards, int[]? labels)
    {
        string[] names = subject == Subject.State ? [.. (labels ?? []).Select(label => model.Labels.GetAt(label - 1).Key).Order(StringComparer.Ordinal)] : detail == 0 ? [] : [model.Actions[detail]];
        var exitRate = subject == Subject.State ? detail : 0;

        // Quotes keep a name from reading as two, or as a reward.
        static string Quoted(string name) => name.Length > 0 && name != "none" && name.All(character => char.IsLetterOrDigit(character) || character == '_') ? name : $"\"{name.Replace("\"", "\"\"")}\"";
        string Title(int index) => model.RewardNames.ElementAt(index) is var name && model.RewardNames.Count(other => other == name) == 1 ? Quoted(name) : $"#{index + 1}";
        string[] words =
        [
            .. names.Select(Quoted),
            .. rewards.Index().Where(reward => reward.Item != 0).Select(reward => $"{Title(reward.Index)}={_textOf(reward.Item)}").Order(StringComparer.Ordinal),
            .. exitRate != 0 ? [$"!{_textOf(exitRate)}"] : subject == Subject.TimedStep ? ["!"] : Array.Empty<string>(),
        ];
        return new(words.Length == 0 ? "none" : string.Join(' ', words)) { Names = names, Rewards = rewards, ExitRate = exitRate };
    }
}
