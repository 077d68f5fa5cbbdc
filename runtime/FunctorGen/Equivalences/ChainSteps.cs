using FunctorGen.Numbers;
using FunctorGen.Systems;

namespace FunctorGen.Equivalences;

/// <summary>The steps of a state of a Markov chain that have one label and enter one block.</summary>
/// <param name="Label">Their label.</param>
/// <param name="Block">The block.</param>
/// <param name="Weight">The id of their total, which is not zero.</param>
/// <param name="At">The position of the first of them.</param>
internal readonly record struct Flow(int Label, int Block, int Weight, int At);

/// <summary>Reads a Markov chain for weak bisimilarity. One thread uses it at a time.</summary>
/// <param name="system">The states.</param>
/// <param name="layout">Where their steps are.</param>
/// <param name="plainLabel">The label of a step that shows nothing of its own, if steps have labels.</param>
/// <param name="hasReward">Whether the time spent in a state counts.</param>
internal sealed class ChainSteps(EncodedSystem system, StepLayout layout, int plainLabel, Func<int, bool>? hasReward)
{
    private readonly ValueList<(long Aim, int At)> _steps = new();
    private readonly ValueList<int> _weights = new();
    private readonly ValueList<Flow> _flows = new();

    public EncodedSystem System { get; } = system;

    public StepLayout Layout { get; } = layout;

    public int PlainLabel { get; } = plainLabel;

    public int LabelAt(int at) => Layout.Label is null ? PlainLabel : System.Words[at + Layout.LabelOffset];

    public int TargetAt(int at) => System.Words[at + Layout.TargetOffset];

    public int WeightAt(int at) => System.Words[at + Layout.StepWidth - 1];

    /// <summary>Whether each step of a state of a DTMC can be seen, by its reward or its label.</summary>
    public bool ShowsSteps(int state)
    {
        for (var (at, end) = Layout.StepsOf(System, state); at < end && Layout.Label is not null; at += Layout.StepWidth)
        {
            if (LabelAt(at) != PlainLabel && WeightAt(at) != 0)
            {
                return true;
            }
        }

        return hasReward?.Invoke(state) ?? false;
    }

    /// <summary>A state's steps by label and block, until the next call.</summary>
    /// <param name="state">The state.</param>
    /// <param name="blockOf">The blocks.</param>
    /// <param name="keepsOwn">Whether plain steps into the state's own block count.</param>
    public Span<Flow> FlowsOf(int state, ReadOnlySpan<int> blockOf, bool keepsOwn)
    {
        _steps.Count = _flows.Count = 0;
        for (var (at, end) = Layout.StepsOf(System, state); at < end; at += Layout.StepWidth)
        {
            var block = blockOf[TargetAt(at)];
            if (keepsOwn || block != blockOf[state] || LabelAt(at) != PlainLabel)
            {
                _steps.Add((Signature.Entry(LabelAt(at), block), at));
            }
        }

        var steps = _steps.Span;
        steps.Sort();
        for (var first = 0; first < steps.Length; first += _weights.Count)
        {
            var (aim, at) = steps[first];
            for (_weights.Count = 0; first + _weights.Count < steps.Length && steps[first + _weights.Count].Aim == aim;)
            {
                _weights.Add(WeightAt(steps[first + _weights.Count].At));
            }

            if (ExactSum.Of(System.Schema.Numbers, _weights.Span) is not 0 and var total)
            {
                _flows.Add(new Flow(Signature.LabelOf(aim), Signature.BlockOf(aim), total, at));
            }
        }

        return _flows.Span;
    }

    /// <summary>Divides each weight by the total of all.</summary>
    public void Normalize(Span<Flow> flows)
    {
        var numbers = System.Schema.Numbers;
        _weights.Count = 0;
        foreach (var flow in flows)
        {
            _weights.Add(flow.Weight);
        }

        var total = flows.Length > 1 ? ExactSum.Of(numbers, _weights.Span) : 1;
        foreach (ref var flow in flows)
        {
            flow = flow with { Weight = flows.Length == 1 ? 1 : numbers.Quotient(flow.Weight, total) };
        }
    }
}
