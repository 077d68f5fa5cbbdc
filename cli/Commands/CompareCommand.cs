using System.CommandLine;
using FunctorGen.Formats;
using FunctorGen.Formats.Comparing;
using FunctorGen.Formats.Text;
using FunctorGen.Language;

namespace FunctorGen.Tool.Commands;

/// <summary>
/// <c>functorgen compare</c>: says whether two states, or the starts of two files, behave alike or one stays within the other, and if not, why.
/// </summary>
internal sealed class CompareCommand(JobOptions options, Terminal terminal)
{
    /// <summary>About a tenth of a second.</summary>
    private const int CheapWork = 10_000_000;

    private readonly Argument<string[]> _operands = new("S T | FILE2") { Description = "Two states of the file, or a second file.", Arity = new(1, 2) };
    private readonly Option<bool> _full = new("--full") { Description = "Print the whole explanation, however long it is." };
    private readonly Option<bool> _json = new("--json") { Description = "Print the answer as one JSON object." };

    private readonly Option<Preorder?> _preorder = OptionValues.OneOf(
        "--preorder",
        "Check that the first, an implementation, stays within the second. mCRL2's names work too.",
        [.. Enum.GetValues<Preorder>().Select(value => (OptionValues.Dashed(value), (Preorder?)value))],
        [("trace-ac", Preorder.Trace), ("weak-trace-ac", Preorder.WeakTrace)],
        "-p");

    public Command Create()
    {
        var command = new Command("compare", "Say whether two states, or two files' initial states, are equivalent or conform, and if not, why.")
        {
            options.File, _operands, _preorder, _full, _json,
        };
        options.AddTo(command);
        command.SetAction(given =>
        {
            using var job = new Job(options, given, terminal);
            var holds = given.GetValue(_preorder) is { } preorder ? Check(job, given, preorder) : Compare(job, given);
            return holds ? ExitStatus.Success : ExitStatus.NotEquivalent;
        });
        return command;
    }

    /// <summary>The verdict is out before the explanation is worked out.</summary>
    private static void Write(IEnumerable<string> lines, TextOutput output)
    {
        foreach (var line in lines)
        {
            output.WriteLines([line]);
            output.Flushed().Flush();
        }
    }

    /// <summary>A remark if the traces agree where bisimilarity has failed, or null. Also null where that is not cheap to know, or has no meaning.</summary>
    private static string? RemarkOnTraces(Comparison comparison, StateSpace first, StateSpace second, MinimizeOptions given)
    {
        var (sides, isWeak) = (comparison.Sides, given.Equivalence.SeesThroughSilence());
        var hasOutputs = sides.System.Schema.Root.Kind == FunctorKind.Product;
        if (comparison.AreEquivalent || given.Equivalence.IsOfTraces() || sides.System.WordCount > CheapWork / 10 || (hasOutputs && isWeak))
        {
            return null;
        }

        var equivalence = hasOutputs ? Equivalence.Language : isWeak ? Equivalence.WeakTrace : Equivalence.Trace;
        try
        {
            var refinement = first.Refine(sides, given with { Equivalence = equivalence, Progress = null }, preorder: null, second, CheapWork);
            var remark =
                $"their {(hasOutputs ? "languages" : "traces")} agree all the same, so they are equivalent under -e {OptionValues.Dashed(equivalence)}";
            return new Comparison(sides, refinement).AreEquivalent ? remark : null;
        }
        catch (ModelFileException)
        {
            return null;
        }
    }

    private bool Compare(Job job, ParseResult given)
    {
        var (first, second, states) = Open(job, given);
        var comparison = states is null ? first.Compare(second, job.ForMinimizing) : new(states, first.Refine(states, job.ForMinimizing, null, first));
        foreach (var note in comparison.Notes)
        {
            terminal.Say(note);
        }

        var lines = comparison.Lines(given.GetValue(_full), "--full prints all of it.");
        Print(job, given, lines, () => VerdictJson.Of(comparison, lines));
        if (RemarkOnTraces(comparison, first, second, job.ForMinimizing) is { } remark)
        {
            terminal.Say(remark);
        }

        job.Finish(comparison.Refinement);
        return comparison.AreEquivalent;
    }

    private bool Check(Job job, ParseResult given, Preorder preorder)
    {
        if (given.GetResult(options.Equivalence) is { Implicit: false })
        {
            throw new InvalidSystemException("give either --preorder or --equivalence");
        }

        var (first, second, states) = Open(job, given);
        var refinement = first.Refine(states ?? first.SidesWith(second), job.ForMinimizing with { Equivalence = preorder.Reading() }, preorder, second);
        var counterexample = refinement.Counterexample;
        var sentence = given.GetValue(_full) ? counterexample?.Sentence(int.MaxValue) : counterexample?.ToString();
        string[] lines = sentence is null ? ["conforms"] : ["does not conform", $"Checked: the preorder {OptionValues.Dashed(preorder)}.", sentence];
        Print(job, given, lines, () => VerdictJson.Of(counterexample));
        job.Finish(refinement);
        return counterexample is null;
    }

    /// <summary>Two files, or one file twice with the two states.</summary>
    private (StateSpace First, StateSpace Second, Sides? States) Open(Job job, ParseResult given)
    {
        var (space, operands) = (job.Open(given.GetRequiredValue(options.File), needsWords: true), given.GetRequiredValue(_operands));
        return operands is [var otherPath]
            ? (space, job.Open(otherPath, needsWords: true), null)
            : (space, space, space.SidesOf(Job.StateOf(space, operands[0]), Job.StateOf(space, operands[1])));
    }

    private void Print(Job job, ParseResult given, IEnumerable<string> lines, Func<string> json) =>
        job.Output(isForReading: !given.GetValue(_json)).Write(output => Write(given.GetValue(_json) ? [json()] : lines, output));
}
