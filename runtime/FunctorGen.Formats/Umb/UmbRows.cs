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

    /// <summary>For each choice the value that all its branches have, or null if those of some choice differ.</summary>
    /// <param name="ofBranches">A value for each branch.</param>
    /// <param name="ofEmpty">The value of a choice without branches.</param>
    public int[]? SharedByChoices(ReadOnlySpan<int> ofBranches, int ofEmpty)
    {
        var shared = new int[Choices.Count];
        for (var choice = 0; choice < shared.Length; choice++)
        {
            var values = ofBranches[(int)BranchesAt[choice]..(int)BranchesAt[choice + 1]];
            shared[choice] = values.IsEmpty ? ofEmpty : values[0];
            if (values.ContainsAnyExcept(shared[choice]))
            {
                return null;
            }
        }

        return shared;
    }

    /// <summary>The neighbouring branches of a choice that have one target. Branches are in the order of their targets.</summary>
    public IEnumerable<(Step First, Step Second)> Parallels()
    {
        for (var choice = 0; choice < Choices.Count; choice++)
        {
            for (var branch = (int)BranchesAt[choice] + 1; branch < BranchesAt[choice + 1]; branch++)
            {
                if (Branches[branch - 1].Target == Branches[branch].Target)
                {
                    yield return (Branches[branch - 1], Branches[branch]);
                }
            }
        }
    }

    private void Add(int observation, ReadOnlySpan<Step> steps)
    {
        Choices.Add(observation);
        Branches.Add(steps);
        BranchesAt.Add(Branches.Count);
    }
}
