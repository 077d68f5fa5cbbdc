using FunctorGen.Language;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Markov;

/// <summary>A transition.</summary>
/// <param name="Observation">What it has of its own.</param>
/// <param name="Target">The state that it enters.</param>
/// <param name="Weight">The id of its probability, or of its rate in a CTMC.</param>
internal record struct Step(int Observation, int Target, int Weight);

/// <summary>A choice. A state of a chain has one, unless it has no transitions.</summary>
/// <param name="Observation">Its action and rewards. In a chain these belong to the transitions.</param>
/// <param name="At">The position of its first transition.</param>
/// <param name="Count">The number of its transitions.</param>
internal readonly record struct Choice(int Observation, int At, int Count);

/// <summary>Changes the transitions of a choice, and returns the choice's new observation.</summary>
internal delegate int ChoiceRewriter(int observation, List<Step> steps);

/// <summary>
/// Reads an encoded system as a Markov model: <c>N x R^X</c> for a chain and <c>N x P(N x R^X)</c> for the others,
/// with <c>R^(N x X)</c> where single transitions have something of their own. Each <c>N</c> is one of the <see cref="Observations"/>.
/// </summary>
internal sealed class MarkovSystem
{
    public MarkovSystem(EncodedSystem system)
    {
        Encoded = system;
        var moves = system.Schema.Root.Children[1];
        IsChain = moves.Kind != FunctorKind.Set;
        HasStepLabels = (IsChain ? moves : moves.Element.Children[1]).Element.Kind == FunctorKind.Product;
        Observations = (Observations)system.Schema.Tables[1]!;
    }

    public EncodedSystem Encoded { get; }

    public Observations Observations { get; }

    public bool IsChain { get; }

    public bool HasStepLabels { get; }

    public int StateCount => Encoded.StateCount;

    /// <summary>The number of words of a transition.</summary>
    public int StepWidth => HasStepLabels ? 3 : 2;

    private int[] Words => Encoded.Words;

    public static Schema NewSchema(bool isChain, bool hasStepLabels, Observations observations)
    {
        var steps = hasStepLabels ? "R^(N x X)" : "R^X";
        string?[] stepNames = hasStepLabels ? [null, "step", "target"] : [];
        var schema = isChain
            ? FileFunctors.Named($"N x {steps}", observations.Numbers, [null, "labels", "next", .. stepNames])
            : FileFunctors.Named($"N x P(N x {steps})", observations.Numbers, [null, "labels", "choices", null, "action", "next", .. stepNames]);
        foreach (var node in schema.Nodes.Where(node => node.IsConstant))
        {
            schema.Tables[node.Index] = observations;
        }

        return schema;
    }

    /// <summary>A state's labels, rewards and exit rate.</summary>
    public int ObservationOf(int state) => Encoded.FirstWordOf(state);

    public void Observe(int state, int observation) => Encoded.SetFirstWord(state, observation);

    public Choices ChoicesOf(int state) => new(this, Words, Encoded.StartOf(state));

    public Step StepOf(Choice choice, int index)
    {
        var (words, at) = (Words, choice.At + (index * StepWidth));
        return HasStepLabels ? new(words[at], words[at + 1], words[at + 2]) : new(Observations.None, words[at], words[at + 1]);
    }

    /// <summary>Puts the transitions of a choice into a list in place of what it had.</summary>
    public void ListSteps(Choice choice, List<Step> steps)
    {
        steps.Clear();
        for (var index = 0; index < choice.Count; index++)
        {
            steps.Add(StepOf(choice, index));
        }
    }

    /// <summary>Whether a choice of any state has some property.</summary>
    public bool Any(Func<Choice, bool> holds)
    {
        for (var state = 0; state < StateCount; state++)
        {
            foreach (var choice in ChoicesOf(state))
            {
                if (holds(choice))
                {
                    return true;
                }
            }
        }

        return false;
    }

    public bool AnyStep(Func<Step, bool> holds) => Any(choice => Enumerable.Range(0, choice.Count).Any(index => holds(StepOf(choice, index))));

    /// <summary>The numbers of choices and of transitions.</summary>
    public (long Choices, long Steps) Count() => (Sum(_ => 1), Sum(choice => choice.Count));

    public MarkovSystem With(Observations observations) =>
        new(new(NewSchema(IsChain, HasStepLabels, observations), Words, Encoded.Starts, StateCount, Encoded.LongestState));

    /// <summary>A copy with each choice changed.</summary>
    /// <param name="hasStepLabels">Whether the transitions of the copy keep observations of their own.</param>
    /// <param name="rewrite">Changes one choice.</param>
    /// <param name="observe">Changes the observation of a state.</param>
    public MarkovSystem Rewritten(bool hasStepLabels, ChoiceRewriter rewrite, Func<int, int>? observe = null)
    {
        var builder = new MarkovBuilder(IsChain, hasStepLabels, Observations);
        List<Step> steps = [];
        for (var state = 0; state < StateCount; state++)
        {
            builder.BeginState(observe?.Invoke(ObservationOf(state)) ?? ObservationOf(state));
            foreach (var choice in ChoicesOf(state))
            {
                ListSteps(choice, steps);
                builder.AddChoice(rewrite(choice.Observation, steps), steps);
            }
        }

        return builder.Build();
    }

    private long Sum(Func<Choice, int> ofChoice) => Encoded.Sum((words, start) =>
    {
        var sum = 0L;
        foreach (var choice in new Choices(this, words, start))
        {
            sum += ofChoice(choice);
        }

        return sum;
    });

    /// <summary>Enumerates the choices of a state.</summary>
    public struct Choices(MarkovSystem system, int[] words, int start)
    {
        private int _left = system.IsChain ? Math.Min(1, words[start + 1]) : words[start + 1];
        private int _next = system.IsChain ? start : start + 2;

        public Choice Current { get; private set; }

        public readonly bool IsEmpty => _left == 0;

        public readonly Choices GetEnumerator() => this;

        public bool MoveNext()
        {
            if (_left == 0)
            {
                return false;
            }

            Current = new(system.IsChain ? Observations.None : words[_next], _next + 2, words[_next + 1]);
            _next = Current.At + (Current.Count * system.StepWidth);
            _left--;
            return true;
        }
    }
}
