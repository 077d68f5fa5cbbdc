using FunctorGen.Formats.Markov;
using FunctorGen.Formats.Output;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Prism;

/// <summary>PRISM's explicit files.</summary>
internal sealed class PrismFormat : IFormat
{
    private static readonly HashSet<string> Keywords =
    [
        .. ("A bool C clock const ctmc ctmdp double dtmc E endinit endinvariant endmodule endobservables endplayer endrewards endsystem F false " +
            "filter formula func G global I init int invariant label lts max mdp min module nondeterministic observable observables of P player " +
            "Pmax Pmaxmax Pmaxmin Pmin Pminmax Pminmin pomdp popta prob probabilistic pta R rate rewards Rmax Rmaxmax Rmaxmin Rmin Rminmax " +
            "Rminmin S smg stochastic system true U W X").Split(' '),
    ];

    public FileFormat Id => FileFormat.Prism;

    public string Name => "prism";

    public string Title => "PRISM";

    public IReadOnlyList<string> Extensions => [".tra", ".pexp"];

    public IReadOnlyList<FormatOption> Options => [.. MarkovOptions.All, FormatOption.Machine];

    public bool Recognizes(FileStart start) => start.Words.Length >= 2 && start.Words.All(word => word.All(char.IsAsciiDigit));

    public SystemFile Read(InputText text, ReadContext context) => new PrismReader(text, context).Read();

    public SystemFile Fit(SystemFile file, Fitting fitting)
    {
        var fit = new MarkovFitting(file, fitting);
        if (fit.File.ModelKind == MarkovKind.Automaton)
        {
            throw new ConversionException("PRISM's files have no Markov automata");
        }

        fit.ExpectActionsOnChoices();
        fit.Rename(IsName, IsName, IsName);
        if (fit.Model.IsChain)
        {
            fit.MergeRewardedParallels();
        }
        else
        {
            fit.RewardWholeChoices();
        }

        fit.RoundToDecimals();
        if (!fitting.IsExact && new MarkovLines(fit.File).KeepsFractions)
        {
            fitting.Warn("it keeps the fractions of the input, which PRISM reads only with -exact");
        }

        return fit.File;
    }

    public void Write(SystemFile file, Destination destination) => new PrismWriter((MarkovFile)file).Write(destination);

    private static bool IsName(string name) => Identifiers.IsIdentifier(name) && !Keywords.Contains(name);
}
