using System.CommandLine;
using System.CommandLine.Help;
using FunctorGen.Formats;
using FunctorGen.Tool.Commands;

namespace FunctorGen.Tool;

/// <summary>Parses the arguments, runs a command, and turns whatever goes wrong into a message and an exit status.</summary>
internal static class CommandLine
{
    public static int Run(string[] arguments, Terminal terminal)
    {
        var options = new JobOptions();
        var formats = FormatList.Titles(format => format.CanRead);
        var root = new Command("functorgen", $"Merges the states of a system that behave alike. It reads {formats} files, also from gzip.")
        {
            new RefineCommand(options, terminal).Create(),
            new MinimizeCommand(options, terminal).Create(),
            new CompareCommand(options, terminal).Create(),
            InspectCommand.Create(terminal),
            new HelpOption { Action = new Examples(new()) },
            new VersionOption(),
        };

        // A file's name may start with @, which must not make it a list of further arguments.
        var given = root.Parse(arguments is [] ? ["--help"] : arguments, new() { ResponseFileTokenReplacer = null });
        if (Advice.MistakeIn(given) is { } mistake)
        {
            // Rank 0 fails for all. If another did, Open MPI could kill rank 0 before it has spoken.
            if (arguments.Contains(options.Distributed.Name) && DistributedJob.IsOtherRank)
            {
                return ExitStatus.Success;
            }

            terminal.Say($"functorgen: {mistake}");
            terminal.Say("Try 'functorgen --help'.");
            return ExitStatus.Error;
        }

        try
        {
            using var help = new StreamWriter(terminal.Output, leaveOpen: true);
            return given.Invoke(new() { EnableDefaultExceptionHandler = false, Output = help });
        }
        catch (OperationCanceledException)
        {
            return ExitStatus.Interrupted;
        }
        catch (Exception failure)
        {
            terminal.Say(Describe(failure));
            return ExitStatus.Error;
        }
    }

    public static string Describe(Exception failure) => failure switch
    {
        ModelFileException { Excerpt: { } excerpt } => $"{failure.Message}\n{excerpt}",
        ModelFileException => failure.Message,
        InsufficientMemoryException => $"functorgen: {failure.Message}",
        OutOfMemoryException => "functorgen: there is not enough memory",
        InvalidSystemException or IOException or UnauthorizedAccessException => $"functorgen: {failure.Message}",
        _ => $"functorgen: internal error, please report it: {failure.GetType().Name}: {failure.Message}",
    };
}
