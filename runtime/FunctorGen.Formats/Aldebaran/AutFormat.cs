using FunctorGen.Formats.Markov;
using FunctorGen.Formats.Output;
using FunctorGen.Formats.Parts;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Aldebaran;

/// <summary>Aldebaran <c>.aut</c>, with mCRL2's probabilistic extension.</summary>
internal sealed class AutFormat : IFormat, IPartFormat
{
    public FileFormat Id => FileFormat.Aut;

    public string Name => "aut";

    public string Title => ".aut";

    public IReadOnlyList<string> Extensions => [".aut"];

    public IPartFormat Parts => this;

    public bool Recognizes(FileStart start) => start.FirstWord.Equals("des", StringComparison.OrdinalIgnoreCase);

    public SystemFile Read(InputText text, ReadContext context) =>
        PlainIfPossible(isProbabilistic => AutReader.Read(text, context, isProbabilistic));

    public SystemFile Fit(SystemFile file, Fitting fitting) =>
        MarkovConversion.StemsFromModel(file) ? AutConversion.From(MarkovConversion.From(file), fitting.Warn) : file;

    public void Write(SystemFile file, Destination destination) => destination.Write(new AutWriter(file).Write);

    public FilePart ReadPart(InputText text, ReadContext context, IRanks ranks) =>
        PlainIfPossible(isProbabilistic => new AutParts(ranks, text, context, isProbabilistic).Read());

    public void WritePart(IQuotientPart quotient, IJoinedText text)
    {
        var numbers = quotient.NumbersOfSlots();
        var starts = quotient.NumbersOfStarts();
        var distinct = starts.Distinct().ToList();
        var file = quotient.File.StartingAt(Array.ConvertAll(starts, distinct.IndexOf), quotient.KeepsStart);
        var writer = new AutWriter(file);
        var transitions = quotient.Sum(quotient.Kept.Sum(state => (long)file.System[state][0]));
        Func<int, long> numberIn = slot => numbers[slot];
        text.AddOnce(output => writer.WriteHeader(output, transitions, quotient.StateCount, start => distinct[start]));
        text.Add(quotient.Kept.Length, (index, output) => writer.WriteState(quotient.Kept[index], output, numberIn));
    }

    private static T PlainIfPossible<T>(Func<bool, T> read)
    {
        try
        {
            return read(false);
        }
        catch (WiderFunctorException)
        {
            return read(true);
        }
    }
}
