using FunctorGen.Explanations;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Markov;

/// <summary>Tells why two states of a Markov model differ.</summary>
/// <param name="model">The states.</param>
/// <param name="weight">What a transition's weight is called.</param>
internal sealed class MarkovNarrator(MarkovSystem model, string weight) : INarrator
{
    private const int MostListed = 5;
    private const int MostSteps = 12;

    private readonly ObservationWords _words = new(model.Observations);

    public EncodedSystem Readable
    {
        get
        {
            var system = model.Encoded;
            var schema = MarkovSystem.NewSchema(model.IsChain, model.HasStepLabels, model.Observations);
            foreach (var node in schema.Nodes.Where(node => node.IsConstant))
            {
                (schema.Tables[node.Index], schema.MemberNames[node.Index]) = (_words, "shows");
            }

            return new(schema, system.Words, system.Starts, system.StateCount, system.LongestState);
        }
    }

    public IEnumerable<string> OneSided(int boundary, string firstName, string secondName)
    {
        var (first, second) = (SubjectsOf(0, boundary), SubjectsOf(boundary, model.StateCount));
        foreach (var (name, only) in new[] { (firstName, first.Except(second).ToList()), (secondName, second.Except(first).ToList()) })
        {
            if (only.Count > 0)
            {
                var listed = string.Join(", ", only.Order().Take(MostListed).Select(fact => $"the {_words.Subject(fact)}"));
                var more = only.Count > MostListed ? $", and {only.Count - MostListed} more" : "";
                yield return $"Only {name} has {listed}{more}. --labels and --ignore-rewards choose what counts.";
            }
        }
    }

    public IEnumerable<string> PathToDifference(int first, int second, Func<int, string> nameOf, CancellationToken cancellation)
    {
        var path = new DifferencePath(model, new Levels(model.Encoded, first, second, cancellation), _words, weight);
        var (steps, ending) = path.Follow(first, second, nameOf, cancellation);
        if (steps.Count == 0)
        {
            return [$"The difference: {ending}."];
        }

        var half = MostSteps / 2;
        IEnumerable<string> shown = steps.Count <= MostSteps ? steps : [.. steps[..half], $"… ({steps.Count - MostSteps} more steps)", .. steps[^half..]];
        return [$"From {nameOf(first)} and {nameOf(second)}:", .. shown.Select(step => $"  {step}"), $"There {ending}."];
    }

    /// <summary>The labels and reward structures that occur in a range of states.</summary>
    private HashSet<Fact> SubjectsOf(int start, int end)
    {
        var observations = new HashSet<int>();
        for (var state = start; state < end; state++)
        {
            observations.Add(model.ObservationOf(state));
            foreach (var choice in model.ChoicesOf(state))
            {
                observations.Add(choice.Observation);
                for (var index = 0; model.HasStepLabels && index < choice.Count; index++)
                {
                    observations.Add(model.StepOf(choice, index).Observation);
                }
            }
        }

        var facts = observations.SelectMany(id => model.Observations[id].ToArray());
        return [.. facts.Where(fact => fact.Kind is FactKind.Label or FactKind.Reward).Select(fact => new Fact(fact.Kind, fact.Index))];
    }
}
