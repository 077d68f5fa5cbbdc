using FunctorGen;

namespace Samples;

/// <summary>A sender repeats each message over lossy channels until it is acknowledged. Seen from outside, that is a buffer of one place.</summary>
public static partial class AlternatingBit
{
    private static readonly string[] Messages = ["x", "y"];

    [Functor("P(N x X)")]
    public partial record Protocol([property: StateKey] Situation At, (string Action, Situation Next)[] Steps);

    [Functor("P(N x X)")]
    public partial record Process(params (string Action, int Next)[] Steps);

    /// <summary>What the sender holds, its bit, the bit that the receiver expects, and what is in the two channels.</summary>
    public record struct Situation(string? Message, bool Bit, bool Expected, (string Message, bool Bit)? Frame, bool? Acknowledgement);

    public static void Run(TextWriter output)
    {
        var branching = new MinimizeOptions { Equivalence = Equivalence.Branching, IsSilent = action => action is "send" or "lose" or "ack" or "drop" };
        var result = Bisimulation.Explore([default(Situation)], at => new Protocol(at, [.. StepsFrom(at)]), branching);
        output.WriteLine($"{result.Blocks.Sum(block => block.Count)} states reduce to {result.BlockCount}.");

        var numbers = result.Quotient.Index().ToDictionary(state => state.Item.At, state => state.Index);
        Process[] reduced = [.. result.Quotient.Select(state => new Process([.. state.Steps.Select(step => (step.Action, numbers[step.Next]))]))];
        Process[] buffer = [new(("in x", 1), ("in y", 2)), new(("out x", 0)), new(("out y", 0))];
        output.WriteLine(Bisimulation.Compare(reduced, buffer) is { } why ? why.ToString() : "It is a one-place buffer.");
    }

    private static IEnumerable<(string, Situation)> StepsFrom(Situation at)
    {
        foreach (var message in at.Message is null ? Messages : [])
        {
            yield return ($"in {message}", at with { Message = message });
        }

        if (at is { Message: { } held, Frame: null })
        {
            yield return ("send", at with { Frame = (held, at.Bit) });
        }

        if (at.Frame is var (content, bit))
        {
            var answered = at with { Frame = null, Acknowledgement = bit };
            yield return ("lose", at with { Frame = null });
            yield return bit == at.Expected ? ($"out {content}", answered with { Expected = !bit }) : ("drop", answered);
        }

        if (at.Acknowledgement is { } acknowledged)
        {
            var emptied = at with { Acknowledgement = null };
            yield return ("lose", emptied);
            yield return ("ack", acknowledged == at.Bit ? emptied with { Message = null, Bit = !at.Bit } : emptied);
        }
    }
}
