using System.CommandLine;
using FunctorGen.Formats;
using FunctorGen.Formats.Files;
using FunctorGen.Formats.Text;
using FunctorGen.Hosting;
using FunctorGen.Language;

namespace FunctorGen.Tool.Commands;

/// <summary><c>functorgen inspect</c>: explains a functor.</summary>
internal static class InspectCommand
{
    public static Command Create(Terminal terminal)
    {
        var expression = new Argument<string>("FUNCTOR") { Description = "A functor, such as 'P(N x D X)'." };
        var command = new Command("inspect", "Show how a functor parses, whether it is zippable, its layers and its time bound.") { expression };
        command.SetAction(given =>
        {
            var output = new TextOutput(terminal.Output);
            output.WriteLines(Lines(Parse(given.GetRequiredValue(expression))));
            output.Flush();
            return ExitStatus.Success;
        });
        return command;
    }

    private static Functor Parse(string text)
    {
        try
        {
            return FunctorParser.Parse(text);
        }
        catch (FunctorSyntaxException) when (File.Exists(text))
        {
            throw new ModelFileException($"{text}: {AdviceOnFile(text)}");
        }
        catch (FunctorSyntaxException mistake)
        {
            var bytes = System.Text.Encoding.UTF8;
            using var input = InputText.Open("<functor>", new MemoryStream(bytes.GetBytes(text)), CancellationToken.None);
            throw input.Error(bytes.GetByteCount(text.AsSpan(0, mistake.Start)), mistake.Message);
        }
    }

    /// <summary>Says what a file that was given for a functor is, and which command takes it.</summary>
    private static string AdviceOnFile(string path)
    {
        using var text = InputText.Open(path, CancellationToken.None);
        using var scope = new Scope(1, CancellationToken.None);
        var context = new ReadContext(scope.Team, new()) { Path = path };
        BinaryAutomata.Refuse(text, context);

        var format = FileReading.Detect(text, context);
        var isGuess = format == FormatList.Default && !format.HasExtensionOf(path);
        var kind = isGuess ? "a file" : $"a file in the format {format.Title}";
        var mistake = $"this is {kind}, and inspect takes a functor, such as 'P(N x X)'";
        return format.CanRead
            ? $"{mistake}; to see which of its states behave alike, run: functorgen refine {FileNames.ForShell(path)}"
            : $"{mistake}; a picture cannot be read as a system";
    }

    private static IEnumerable<string> Lines(Functor functor)
    {
        yield return $"functor: {functor}";
        yield return $"parsed as: {FunctorPrinter.Print(functor, bracketAll: true)}";
        yield return "a state is:";
        foreach (var (depth, _, meaning) in PlainEnglish.Outline(functor))
        {
            yield return $"{new string(' ', 2 * (depth + 1))}{meaning}";
        }

        yield return $"zippable: {(functor.IsZippable ? "yes" : "no")}";
        if (functor.Nodes().FirstOrDefault(node => node.BreaksZippability) is { } guilty && Witness.For(functor, guilty) is var witness)
        {
            yield return $"witness: an element of {guilty} can hold two states, so a splitting step cannot tell these apart:";
            yield return $"  {witness.Left}";
            yield return $"  {witness.Right}";
        }

        yield return $"layers: {string.Join("; ", Layers.Of(functor))}";
        var treeFactor = functor.Nodes().Any(NeedsTrees) ? " log m" : "";
        var layers = functor.IsZippable ? "" : ", the intermediate ones of the layers included";
        yield return $"time: O((m + n) log n{treeFactor}), for m edges and n states{layers}";
    }

    private static bool NeedsTrees(Functor node)
    {
        var cannotSubtract = node.Basic >= BasicFunctorKind.NaturalMax && node.Numbers != NumberSet.Booleans;
        return cannotSubtract && node.MostStates > 0;
    }
}
