using FunctorGen.Formats.Markov;

namespace FunctorGen.Formats.Umb;

/// <summary>A model in compressed rows. Each state of a chain has one choice, even an empty one, as PRISM expects.</summary>
internal sealed class UmbRows
{
    public UmbRows(MarkovFile file)
    {
        var lines = new MarkovLines(file);
        ChoiceWriter add = (_, _, observation, steps) => Add(observation, steps);
        ChoicesAt.Add(0);
        BranchesAt.Add(0);
        for (var state = 0; state < lines.Model.StateCount; state++)
        {
            lines.ForEachChoice(state, add);
            if (lines.Model.IsChain && Choices.Count == state)
            {
                Add(Observations.None, []);
            }

            ChoicesAt.Add(Choices.Count);
        }
    }

    public ValueList<long> ChoicesAt { get; } = new();

    public ValueList<long> BranchesAt { get; } = new();

    /// <summary>The observation of each choice.</summary>
    public ValueList<int> Choices { get; } = new();

    public ValueList<Step> Branches { get; } = new();

    public ReadOnlySpan<Step> BranchesOf(int choice) => Branches.Span[(int)BranchesAt[choice]..(int)BranchesAt[choice + 1]];

    /// <summary>Something for each branch, which may depend on the number of its choice.</summary>
    public T[] ForBranches<T>(Func<int, Step, T> valueOf)
    {
        var values = new T[Branches.Count];
        for (int choice = 0, branch = 0; choice < Choices.Count; choice++)
        {
            foreach (var step in BranchesOf(choice))
            {
                values[branch++] = valueOf(choice, step);
            }
        }

        return values;
    }

    private void Add(int observation, ReadOnlySpan<Step> steps)
    {
        Choices.Add(observation);
        Branches.Add(steps);
        BranchesAt.Add(Branches.Count);
    }
}
