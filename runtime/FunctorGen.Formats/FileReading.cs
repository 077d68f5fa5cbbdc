using System.Text;
using FunctorGen.Formats.Aldebaran;
using FunctorGen.Formats.Copar;
using FunctorGen.Formats.Markov;
using FunctorGen.Formats.Text;
using FunctorGen.Formats.Timbuk;

namespace FunctorGen.Formats;

/// <summary>Tells a file's format, and hands it to its reader.</summary>
internal static class FileReading
{
    public static SystemFile Read(string path, ReadContext context)
    {
        using var text = InputText.Open(path, context.Team.Cancellation);
        return Read(text, context with { Path = path });
    }

    public static SystemFile Read(InputText text, ReadContext context)
    {
        var options = context.Options;
        var format = Detect(text, context);
        var unused = format is not (FileFormat.Prism or FileFormat.Storm or FileFormat.Drn) && (options.Labels is not null || options.IgnoreRewards || options.IgnoreActions)
            ? "choosing labels, rewards and actions applies only to PRISM's and Storm's files"
            : format != FileFormat.Timbuk && options.Forward ? "forward bisimulation applies only to tree automata" : null;
        if (unused is not null)
        {
            options.Notify?.Invoke($"{text.Name}: warning: {unused}");
        }

        return text.Parse<SystemFile>(
            () => format switch
            {
                FileFormat.Copar => CoparReader.Read(text, context),
                FileFormat.Aut => AutReader.Read(text, context),
                FileFormat.Prism => new PrismReader(text, context).Read(),
                FileFormat.Storm => new StormReader(text, context).Read(),
                FileFormat.Drn => new DrnReader(text, context).Read(),
                FileFormat.Timbuk => new TimbukReader(text, context).Read(),
                _ => throw new ModelFileException($"{text.Name}: a picture cannot be read as a system"),
            },
            options.Notify);
    }

    /// <summary>The content decides where it is clear, and else the extension.</summary>
    public static FileFormat Detect(InputText text, ReadContext context)
    {
        const int Lookahead = 1 << 13;
        var named = context.Path is null ? null : FileNames.FormatOf(context.Path);
        if ((context.Options.Format ?? (named == FileFormat.Copar ? named : null)) is { } given)
        {
            return given;
        }

        var first = Encoding.UTF8.GetString(text.Head(Lookahead)).Split('\n').Select(line => line.Trim())
            .FirstOrDefault(line => line.Length > 0 && !line.StartsWith('#')) ?? "";
        var words = first.Split([' ', '\t', '('], StringSplitOptions.RemoveEmptyEntries);
        return words switch
        {
            [var word, ..] when word.Equals("des", StringComparison.OrdinalIgnoreCase) => FileFormat.Aut,
            [['@', ..] or ['/', '/', ..], ..] => FileFormat.Drn,
            ["Ops" or "Automaton" or "States" or "Final" or "Transitions", ..] => FileFormat.Timbuk,
            [var word] when StormReader.KindOf(word) is not null => FileFormat.Storm,
            [_, _, ..] when words.All(word => word.All(char.IsAsciiDigit)) => FileFormat.Prism,
            _ => named ?? FileFormat.Copar,
        };
    }
}
