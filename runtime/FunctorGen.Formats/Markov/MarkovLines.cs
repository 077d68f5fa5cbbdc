using System.Runtime.InteropServices;
using System.Text;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Markov;

/// <summary>Takes a choice with its state, its number there, and its transitions in the order of their targets.</summary>
internal delegate void ChoiceWriter(int state, int number, int observation, ReadOnlySpan<Step> steps);

/// <summary>The parts of lines that the writers of PRISM's and Storm's files share.</summary>
internal sealed class MarkovLines(MarkovFile file, bool isLossless = false)
{
    private readonly WeightTexts _numbers = new(file.System.Schema.Numbers, file.HasFractions, isLossless);
    private readonly HashSet<int> _initial = [.. file.Initial];
    private readonly List<Step> _steps = [];
    private readonly List<Choice> _choices = [];

    public MarkovSystem Model { get; } = file.Model;

    public Observations Table => Model.Observations;

    /// <summary>Whether a file of labels is needed.</summary>
    public bool HasLabels => file.NamesInitialStates || Table.Labels.All.Count > 0;

    /// <summary>Whether a weight, a reward or an exit rate keeps a fraction that the input had, or that was asked for.</summary>
    public bool KeepsFractions => file.HasFractions && (Model.AnyStep(step => IsFraction(step.Weight)) || HasFractionalFacts);

    private bool HasFractionalFacts => Enumerable.Range(0, Table.Count).Any(index => Table[~index].ToArray().Any(fact => IsFraction(fact.Number)));

    public bool IsInitial(int state) => _initial.Contains(state);

    /// <summary>Gives the bytes of a text that depends only on an observation, and remembers them.</summary>
    public Func<int, byte[]> Cached(Func<int, string> textOf)
    {
        var texts = new byte[Table.Count][];
        return id => texts[~id] ??= Encoding.UTF8.GetBytes(textOf(id));
    }

    /// <summary>The indices of the labels of an observation.</summary>
    public IEnumerable<int> LabelsOf(int id) => Table[id].ToArray().Where(fact => fact.Kind == FactKind.Label).Select(fact => fact.Index);

    public string TextOf(int number) => Encoding.ASCII.GetString(_numbers[number]);

    public TextOutput WriteNumber(int number, TextOutput output) => number >= 0 ? output.Write(number) : output.Write(_numbers[number]);

    /// <summary>Writes <c>source [choice] target</c>.</summary>
    public TextOutput WriteEnds(int state, int choice, int target, TextOutput output)
    {
        output.Write(state).Write(' ');
        return (Model.IsChain ? output : output.Write(choice).Write(' ')).Write(target);
    }

    public void ForEachChoice(ChoiceWriter write)
    {
        for (var state = 0; state < Model.StateCount; state++)
        {
            ForEachChoice(state, write);
        }
    }

    /// <summary>A timed choice comes first, as Storm requires.</summary>
    public void ForEachChoice(int state, ChoiceWriter write)
    {
        _choices.Clear();
        foreach (var choice in Model.ChoicesOf(state))
        {
            var isTimed = file.ModelKind == MarkovKind.Automaton && Table.Find(choice.Observation, FactKind.Timed) is not null;
            _choices.Insert(isTimed ? 0 : _choices.Count, choice);
        }

        for (var number = 0; number < _choices.Count; number++)
        {
            Model.ListSteps(_choices[number], _steps);
            SortByTarget();
            write(state, number, _choices[number].Observation, CollectionsMarshal.AsSpan(_steps));
        }
    }

    /// <summary>Writes a line <c>state reward</c> for each reward that is not zero, or with no output only counts them.</summary>
    public long WriteStateRewards(int structure, TextOutput? output)
    {
        var count = 0L;
        for (var state = 0; state < Model.StateCount; state++)
        {
            var reward = Table.RewardOf(Model.ObservationOf(state), structure);
            count += reward == 0 ? 0 : 1;
            if (reward != 0 && output is not null)
            {
                WriteNumber(reward, output.Write(state).Write(' ')).Write('\n');
            }
        }

        return count;
    }

    /// <summary>The same for transitions. Each has the rewards of its choice.</summary>
    public long WriteTransitionRewards(int structure, TextOutput? output)
    {
        var count = 0L;
        ForEachChoice((state, choice, observation, steps) =>
        {
            foreach (var step in steps)
            {
                var reward = Table.RewardOf(Model.HasStepLabels ? step.Observation : observation, structure);
                count += reward == 0 ? 0 : 1;
                if (reward != 0 && output is not null)
                {
                    WriteNumber(reward, WriteEnds(state, choice, step.Target, output).Write(' ')).Write('\n');
                }
            }
        });
        return count;
    }

    private bool IsFraction(int number) => number < 0 && _numbers[number].Contains((byte)'/');

    /// <summary>Transitions to one target keep their order, which ids that threads have dealt out would not.</summary>
    private void SortByTarget()
    {
        for (var index = 1; index < _steps.Count; index++)
        {
            if (_steps[index - 1].Target > _steps[index].Target)
            {
                Step[] sorted = [.. _steps.OrderBy(step => step.Target)];
                sorted.CopyTo(CollectionsMarshal.AsSpan(_steps));
                return;
            }
        }
    }
}
