using FunctorGen.Equivalences;
using FunctorGen.Systems;

namespace FunctorGen.Quotients;

/// <summary>Builds a system of the same functor as another: each state has the outputs of one there, and steps that may stem from any.</summary>
internal sealed class StepRewriter(EncodedSystem system, StepLayout layout, bool trackOrigins)
{
    private readonly SystemBuilder _output = new(system.Schema);
    private readonly ValueList<int>? _origins = trackOrigins ? new() : null;
    private int _countAt;
    private int _source;

    public void Begin(int source)
    {
        _source = source;
        Copy(system.StartOf(source), layout.MovesAt(system, source) + 1);
        _countAt = _output.Words.Count - 1;
        _output.Words[_countAt] = 0;
    }

    /// <summary>Adds the step at a position, with another successor.</summary>
    public void Add(int at, int target)
    {
        Copy(at, at + layout.StepWidth);
        _output.Words[_output.Words.Count - layout.StepWidth + layout.TargetOffset] = target;
        _output.Words[_countAt]++;
    }

    /// <summary>Adds the step at a position, with another successor and weight.</summary>
    public void Add(int at, int target, int weight)
    {
        Add(at, target);
        _output.Words[_output.Words.Count - 1] = weight;
    }

    public void End()
    {
        Copy(layout.StepsOf(system, _source).End, system.StartOf(_source + 1));
        _output.EndState();
    }

    /// <summary>A copy of a system without some of its steps.</summary>
    /// <param name="keeps">Takes the position of a step.</param>
    public Quotient Filter(Func<int, bool> keeps)
    {
        _output.Words.Reserve(system.WordCount);
        for (var state = 0; state < system.StateCount; state++)
        {
            Begin(state);
            for (var (at, end) = layout.StepsOf(system, state); at < end; at += layout.StepWidth)
            {
                if (keeps(at))
                {
                    Add(at, system.Words[at + layout.TargetOffset]);
                }
            }

            End();
        }

        return Build([]);
    }

    public Quotient Build(int[] sources) => new(_output.Build(), sources, _origins?.Span.ToArray());

    private void Copy(int start, int end)
    {
        var words = _output.Words;
        for (var at = start; at < end; at++)
        {
            words.Add(system.Words[at]);
            _origins?.Add(at);
        }
    }
}
