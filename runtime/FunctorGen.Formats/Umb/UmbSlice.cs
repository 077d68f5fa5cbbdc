namespace FunctorGen.Formats.Umb;

/// <summary>Some consecutive states, with the offsets of their choices and of those choices' branches. Each list has one more, for the end.</summary>
internal readonly ref struct UmbSlice(int firstState, ReadOnlySpan<long> choicesAt, ReadOnlySpan<long> branchesAt)
{
    public int FirstState { get; } = firstState;

    public ReadOnlySpan<long> ChoicesAt { get; } = choicesAt;

    public ReadOnlySpan<long> BranchesAt { get; } = branchesAt;

    public int FirstChoice { get; } = (int)choicesAt[0];

    public int FirstBranch { get; } = (int)branchesAt[0];

    public int States => ChoicesAt.Length - 1;

    public int Choices => BranchesAt.Length - 1;

    public int Branches => (int)BranchesAt[^1] - FirstBranch;

    /// <summary>Here and below, all is counted from the start of the slice.</summary>
    public int ChoiceOf(int state) => (int)ChoicesAt[state] - FirstChoice;

    public int BranchOf(int choice) => (int)BranchesAt[choice] - FirstBranch;

    public Range BranchesOf(int choice) => BranchOf(choice)..BranchOf(choice + 1);
}
