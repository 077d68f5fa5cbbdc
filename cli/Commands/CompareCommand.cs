using System.CommandLine;
using FunctorGen.Explanations;

namespace FunctorGen.Tool.Commands;

/// <summary><c>functorgen compare</c>: says whether two states, or the starts of two files, behave alike, and if not, why.</summary>
internal static class CompareCommand
{
    public static Command Create(JobOptions options, Terminal terminal)
    {
        var operands = new Argument<string[]>("S T | FILE2") { Description = "Two states of the file, or a second file.", Arity = new(1, 2) };
        var full = new Option<bool>("--full") { Description = "Print the whole explanation, however long it is." };
        var command = new Command("compare", "Say whether two states, or two files' initial states, are equivalent, and if not, why.") { options.File, operands, full };
        options.AddTo(command);
        command.SetAction(given =>
        {
            using var job = new Job(options, given, terminal);
            var (path, others) = (given.GetRequiredValue(options.File), given.GetRequiredValue(operands));
            var sides = others is [var second] ? Sides.OfFiles(job, path, second) : Sides.OfStates(job.Read(path), path, others[0], others[1]);
            var difference = sides.Difference(job.Refine(sides.System));
            List<string> lines = [difference is null ? "equivalent" : "not equivalent"];
            if (difference is var (reason, left, right))
            {
                lines.AddRange(reason is null ? [] : [reason]);
                if (right >= 0)
                {
                    var explanation = Explainer.Explain(sides.System, left, right, sides.NameOf, job.Interruption);
                    using var whole = new StringWriter();
                    (given.GetValue(full) ? explanation : null)?.WriteTo(whole);
                    lines.Add(given.GetValue(full) ? whole.ToString() : explanation.ToString());
                }
            }

            job.Output(null).Write(output => output.WriteLines(lines));
            job.Finish();
            return difference is null ? ExitStatus.Success : ExitStatus.NotEquivalent;
        });
        return command;
    }
}
