using FunctorGen.Formats.Text;

namespace FunctorGen.Formats;

/// <summary>Tells a file's format, and hands it to its reader.</summary>
internal static class FileReading
{
    public static SystemFile Read(InputText text, ReadContext context)
    {
        BinaryAutomata.Refuse(text, context);
        var format = Detect(text, context);
        if (!format.CanRead)
        {
            throw new ModelFileException($"{text.Name}: a picture cannot be read as a system");
        }

        var options = context.Options;
        var misplaced = FormatList.Options.Except(format.Options).Select(option => option.Misplaced(options));
        foreach (var warning in misplaced.OfType<string>().Distinct())
        {
            options.Notify?.Invoke($"{text.Name}: warning: {warning}");
        }

        var file = text.Parse(() => format.Read(text, context), options.Notify);
        if (options.Hidden is { Count: > 0 } hidden)
        {
            Hiding.Apply(file, hidden, warning => options.Notify?.Invoke($"{text.Name}: warning: {warning}"));
        }

        return file;
    }

    /// <summary>The content decides where it is clear, and else the extension.</summary>
    public static IFormat Detect(InputText text, ReadContext context)
    {
        if (context.Options.Format is { } given)
        {
            return FormatList.Of(given);
        }

        var named = context.Path is null ? null : FormatList.OfPath(context.Path);
        if (named is { TrustsExtension: true })
        {
            return named;
        }

        var start = new FileStart(text);

        // As PRISM's header, a leading 0 would say that there are no states, and then no line could follow.
        var att = FormatList.Of(FileFormat.Att);
        if (named is null && start.FirstWord == "0" && start.Lines.Skip(1).Any() && att.Recognizes(start))
        {
            return att;
        }

        return FormatList.All.FirstOrDefault(format => format.Recognizes(start)) ?? named ?? FormatList.Default;
    }
}
