using FunctorGen.Equivalences;
using FunctorGen.Explanations;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Files;

/// <summary>Tells why two states of a deterministic machine differ: a shortest sequence of inputs, and what each then does.</summary>
/// <param name="system">Of the functor <c>C x P(N x X)</c>, or <c>P(N x X)</c> if the labels have outputs.</param>
/// <param name="split">Parts the text of a label into its input and output. Null if the states have the outputs.</param>
/// <param name="shows">Says what a state does that has an output.</param>
internal sealed class WordNarrator(EncodedSystem system, Func<string, (string Input, string Output)>? split, Func<string, string> shows) : INarrator
{
    private const int MostInputs = 40;

    private readonly StepLayout _layout = StepLayout.Of(system.Schema.Root)!;

    public EncodedSystem Readable => field ??= split is null ? system : WithOutputsApart();

    public bool SaysAll => true;

    public IEnumerable<string> OneSided(int boundary, string firstName, string secondName) => [];

    public IEnumerable<string> PathToDifference(int first, int second, Func<int, string> nameOf, CancellationToken cancellation)
    {
        if (Explainer.Explain(Readable, first, second, nameOf, cancellation: cancellation).Word is not { } word)
        {
            return [];
        }

        var (left, right) = (Follow(first, word), Follow(second, word));
        var lead = $"{nameOf(first)} and {nameOf(second)} differ";
        if (word.Count == 0)
        {
            return [$"{lead} at once:", $"  {nameOf(first)} {left}", $"  {nameOf(second)} {right}"];
        }

        IEnumerable<string> inputs = word.Count <= MostInputs ? word : [.. word.Take(MostInputs / 2), "…", .. word.TakeLast(MostInputs / 2)];
        return
        [
            $"{lead} after {word.Count} input{(word.Count == 1 ? "" : "s")}:",
            $"  {string.Join(", ", inputs)}",
            $"Then {nameOf(first)} {left},",
            $"and {nameOf(second)} {right}.",
        ];
    }

    private (string Input, string Output) LabelAt(int at)
    {
        var text = system.Schema.Show(_layout.Label!, system.Words[at]);
        return split?.Invoke(text) ?? (text, "");
    }

    /// <summary>What a state does at the end of a word, all of which but the last input it is known to take.</summary>
    private string Follow(int state, IReadOnlyList<string> word)
    {
        var output = "";
        foreach (var input in word)
        {
            var (at, end) = _layout.StepsOf(system, state);
            while (at < end && LabelAt(at).Input != input)
            {
                at += 2;
            }

            if (at == end)
            {
                return "has no transition for the last input";
            }

            (output, state) = (LabelAt(at).Output, system.Words[at + 1]);
        }

        return shows(split is null ? system.Schema.Show(_layout.Outputs[0], system[state][0]) : output);
    }

    private EncodedSystem WithOutputsApart()
    {
        var builder = new SystemBuilder(FileFunctors.Named("P(N x N x X)", new(), "transitions", null, "input", "output", "target"));
        for (var state = 0; state < system.StateCount; state++)
        {
            builder.Words.Add(system[state][0]);
            for (var (at, end) = _layout.StepsOf(system, state); at < end; at += 2)
            {
                var (input, output) = LabelAt(at);
                builder.Words.Add([builder.Schema.LabelId(2, input), builder.Schema.LabelId(3, output), system.Words[at + 1]]);
            }

            builder.EndState();
        }

        return builder.Build();
    }
}
