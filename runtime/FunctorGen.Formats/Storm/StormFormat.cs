using System.Text;
using FunctorGen.Formats.Markov;
using FunctorGen.Formats.Output;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Storm;

/// <summary>Storm's explicit files.</summary>
internal sealed class StormFormat : IFormat
{
    private const int LongestLabel = 127;

    public FileFormat Id => FileFormat.Storm;

    public string Name => "storm";

    public string Title => "Storm";

    public IReadOnlyList<string> Extensions => [".tra"];

    public IReadOnlyList<FormatOption> Options => MarkovOptions.All;

    public bool Recognizes(FileStart start) => start.Words is [var word] && StormWords.KindOf(word) is not null;

    public SystemFile Read(InputText text, ReadContext context) => new StormReader(text, context).Read();

    public SystemFile Fit(SystemFile file, Fitting fitting)
    {
        var fit = new MarkovFitting(file, fitting);
        var limits = new StormLimits(fit.File);
        if (limits.Unsayable() is { } refusal)
        {
            throw new ConversionException(refusal);
        }

        // A model that came in this format can always go back to it.
        if (limits.Unreadable() is { } fault)
        {
            fitting.Warn(file.Format == FileFormat.Storm ? fault : throw new ConversionException(fault));
        }

        fit.ExpectKnownKind();
        fit.ExpectActionsOnChoices();
        fit.Rename(IsLabel, name => IsWord(name) && StormWords.IsActionName(name), Identifiers.IsIdentifier);
        fit.MergeRewardedParallels();
        fit.MergePlainParallels();
        fit.RoundToDecimals();
        return fit.File;
    }

    public void Write(SystemFile file, Destination destination) => new StormWriter((MarkovFile)file).Write(destination);

    private static bool IsWord(string name) => name is [not ('#' or '"' or '!'), ..] && !name.Any(character => character <= ' ');

    private static bool IsLabel(string name) => IsWord(name) && Encoding.UTF8.GetByteCount(name) <= LongestLabel;
}
