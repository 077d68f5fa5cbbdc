using FunctorGen.Formats.Markov;
using FunctorGen.Formats.Output;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Storm;

/// <summary>Storm's explicit files.</summary>
internal sealed class StormFormat : IFormat
{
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
        if (Refusal(fit.File) is { } refusal)
        {
            throw new ConversionException(refusal);
        }

        fit.ExpectKnownKind();
        fit.Rename(IsWord, name => IsWord(name) && StormWords.IsActionName(name), Identifiers.IsIdentifier);
        fit.MergeRewardedParallels();
        fit.RoundToDecimals();
        return fit.File;
    }

    public void Write(SystemFile file, Destination destination) => new StormWriter((MarkovFile)file).Write(destination);

    private static bool IsWord(string name) => name is [not ('#' or '"' or '!'), ..] && !name.Any(character => character <= ' ');

    private static string? Refusal(MarkovFile file)
    {
        var (model, last) = (file.Model, file.System.StateCount - 1);
        var table = model.Observations;
        bool Has(int observation, FactKind kind) => table.Find(observation, kind) is not null;

        if (model.IsChain && model.HasStepLabels && model.AnyStep(step => Has(step.Observation, FactKind.Action)))
        {
            return "Storm's explicit chains have no actions; ignore the actions, or write PRISM's format";
        }

        if (file.ModelKind == MarkovKind.Automaton && model.Any(choice => Has(choice.Observation, FactKind.Reward)))
        {
            return "Storm's explicit Markov automata have no rewards on choices; write .drn";
        }

        if (file.ModelKind == MarkovKind.Automaton && model.Any(choice => Has(choice.Observation, FactKind.Timed) && Has(choice.Observation, FactKind.Action)))
        {
            return "Storm's explicit Markov automata have no action on a timed choice; ignore the actions, or write .drn";
        }

        var namesLast = last < 0 || !model.ChoicesOf(last).IsEmpty || model.AnyStep(step => step.Target == last);
        return namesLast ? null : "the last state has no transitions, so Storm's explicit format cannot name it; write .drn";
    }
}
