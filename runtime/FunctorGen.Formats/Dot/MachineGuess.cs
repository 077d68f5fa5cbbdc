namespace FunctorGen.Formats.Dot;

/// <summary>Tells the kind of a machine from its labels. The libraries that write such files are told it by their caller.</summary>
internal static class MachineGuess
{
    /// <summary>AALpy prints probabilities with two digits.</summary>
    private const double Slack = 0.1;

    public static MachineKind Of(List<DotNode> states, List<(int From, int To, Token Label)> edges, int startCount)
    {
        var texts = edges.ConvertAll(edge => MachineLabels.TextOf(edge.Label));

        // The letters 0 and 1 of an automaton add up to 1 too.
        var hasFractions = texts.Exists(text => !text.All(char.IsAsciiDigit));
        if (hasFractions && AddUp(edges.Select((edge, index) => ((edge.From, ""), MachineLabels.SizeOf(texts[index])))))
        {
            return MachineKind.Dtmc;
        }

        var weighed = texts.ConvertAll(MachineLabels.Weighed);
        if (edges.Count > 0 && !weighed.Contains(null))
        {
            var hasOutputs = weighed.TrueForAll(label => MachineLabels.Slashed(label!.Value.Before) is not null);
            string InputOf(string text) => hasOutputs ? MachineLabels.Slashed(text)!.Value.Input : text;
            var choices = edges.Zip(weighed, (edge, label) => ((edge.From, InputOf(label!.Value.Before)), MachineLabels.SizeOf(label.Value.Probability)));
            if (AddUp(choices))
            {
                return hasOutputs ? MachineKind.StochasticMealy : MachineKind.Mdp;
            }
        }

        if (states.TrueForAll(state => MachineLabels.MooreOutput(state.Label) is not null && state.Attributes.ContainsKey("label")))
        {
            return MachineKind.Moore;
        }

        // A double circle says more than a slash, which a letter may have.
        if (edges.Count > 0 && !states.Exists(Accepts) && edges.TrueForAll(edge => MachineLabels.InputsAndOutput(edge.Label) is not null))
        {
            return MachineKind.Mealy;
        }

        var steps = edges.Select((edge, index) => (edge.From, Input: texts[index], edge.To)).Distinct().ToList();
        return startCount <= 1 && steps.DistinctBy(step => (step.From, step.Input)).Count() == steps.Count ? MachineKind.Dfa : MachineKind.Nfa;
    }

    public static bool Accepts(DotNode state) =>
        (state.Attributes.TryGetValue("shape", out var shape) && shape.Text.Equals("doublecircle", StringComparison.OrdinalIgnoreCase))
        || (state.Attributes.TryGetValue("peripheries", out var rings) && rings.Text == "2");

    private static bool AddUp(IEnumerable<((int, string) Choice, double? Size)> steps) => steps
        .GroupBy(step => step.Choice, step => step.Size)
        .All(sizes => sizes.All(size => size is >= 0) && Math.Abs(sizes.Sum()!.Value - 1) <= Slack);
}
