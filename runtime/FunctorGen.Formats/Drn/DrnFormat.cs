using FunctorGen.Formats.Markov;
using FunctorGen.Formats.Output;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Drn;

/// <summary>Storm's direct encoding, <c>.drn</c>.</summary>
internal sealed class DrnFormat : IFormat
{
    public FileFormat Id => FileFormat.Drn;

    public string Name => "drn";

    public string Title => ".drn";

    public IReadOnlyList<string> Extensions => [".drn"];

    public IReadOnlyList<FormatOption> Options => MarkovOptions.All;

    public bool Recognizes(FileStart start) => start.FirstWord is ['@', ..] or ['/', '/', ..];

    public SystemFile Read(InputText text, ReadContext context) => new DrnReader(text, context).Read();

    public SystemFile Fit(SystemFile file, Fitting fitting)
    {
        var fit = new MarkovFitting(file, fitting);
        var model = fit.Model;
        if (model.HasStepLabels && model.Any(choice => HasSeveralActions(model, choice)))
        {
            throw new ConversionException(
                ".drn has actions only for whole choices, and the transitions of a state differ in theirs; ignore the actions, or write PRISM's format");
        }

        fit.ExpectKnownKind();
        fit.Rename(IsLabel, StormWords.IsActionName, name => IsLabel(name) && !name.Contains(' ') && name[0] is not ('@' or '/'));
        fit.RewardWholeChoices();
        fit.MergeRewardedParallels();
        return fit.File with { HasFractions = fit.File.HasFractions || fitting.IsExact };
    }

    public void Write(SystemFile file, Destination destination) => destination.Write(new DrnWriter((MarkovFile)file).Write);

    /// <summary>Storm looks for rewards and observations anywhere on a state's line, so not even quotes protect their brackets.</summary>
    private static bool IsLabel(string name) => name.Length > 0 && !name.Any(character => character is < ' ' or '"' or '[' or '{');

    private static bool HasSeveralActions(MarkovSystem model, Choice choice) =>
        Enumerable.Range(0, choice.Count).DistinctBy(index => model.Observations.ActionOf(model.StepOf(choice, index).Observation)).Skip(1).Any();
}
