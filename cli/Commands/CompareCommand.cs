using System.CommandLine;
using FunctorGen.Formats;
using FunctorGen.Formats.Text;

namespace FunctorGen.Tool.Commands;

/// <summary><c>functorgen compare</c>: says whether two states, or the starts of two files, behave alike, and if not, why.</summary>
internal static class CompareCommand
{
    public static Command Create(JobOptions options, Terminal terminal)
    {
        var operands = new Argument<string[]>("S T | FILE2") { Description = "Two states of the file, or a second file.", Arity = new(1, 2) };
        var full = new Option<bool>("--full") { Description = "Print the whole explanation, however long it is." };
        var command = new Command("compare", "Say whether two states, or two files' initial states, are equivalent, and if not, why.")
        {
            options.File, operands, full,
        };
        options.AddTo(command);
        command.SetAction(given =>
        {
            using var job = new Job(options, given, terminal);
            var comparison = Compare(job, job.Open(given.GetRequiredValue(options.File)), given.GetRequiredValue(operands));
            foreach (var note in comparison.Notes)
            {
                terminal.Say(note);
            }

            job.Output(isForReading: true).Write(output => Write(comparison.Lines(given.GetValue(full), "--full prints all of it."), output));
            job.Finish(comparison.Refinement);
            return comparison.AreEquivalent ? ExitStatus.Success : ExitStatus.NotEquivalent;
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

    private static Comparison Compare(Job job, StateSpace space, string[] operands)
    {
        if (operands is [var otherPath])
        {
            return space.Compare(job.Open(otherPath), job.ForMinimizing);
        }

        var first = Job.StateOf(space, operands[0]);
        var second = Job.StateOf(space, operands[1]);
        return space.Minimize(job.ForMinimizing).Compare(first, second);
    }
}
