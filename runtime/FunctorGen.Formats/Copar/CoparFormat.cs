using System.Globalization;
using FunctorGen.Formats.Output;
using FunctorGen.Formats.Parts;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Copar;

/// <summary>CoPaR's syntax: a functor, and a value of it for each state.</summary>
internal sealed class CoparFormat : IFormat, IPartFormat
{
    public FileFormat Id => FileFormat.Copar;

    public string Name => "copar";

    public string Title => "CoPaR";

    public IReadOnlyList<string> Extensions => [".copar", ".coalgebra"];

    public IReadOnlyList<FormatOption> Options { get; } =
    [
        new("--inj-base", "The number of the first case of a sum in a CoPaR file. [default: 1, unless the file only reads from 0]")
        {
            ValueName = "0|1",
            Choices = ["0", "1"],
            Set = (options, text) => options with { InjectionBase = int.Parse(text, CultureInfo.InvariantCulture) },
        },
    ];

    /// <summary>A functor may start with nearly anything, and so look like the header of another format.</summary>
    public bool TrustsExtension => true;

    public IPartFormat Parts => this;

    public bool Recognizes(FileStart start) => false;

    public SystemFile Read(InputText text, ReadContext context) => CoparReader.Read(text, context);

    public void Write(SystemFile file, Destination destination)
    {
        var writer = new CoparWriter(file);
        if (file is not CoparFile && writer.HasComments)
        {
            destination.Warn("CoPaR's syntax has no initial states and no text for labels, so those are kept in comments, which other tools pass over");
        }

        destination.Write(writer.Write);
    }

    public FilePart ReadPart(InputText text, ReadContext context, IRanks ranks) => new CoparParts(ranks, text, context).Read();

    public void WritePart(IQuotientPart quotient, IJoinedText text)
    {
        var starts = quotient.NumbersOfStarts();
        var distinct = starts.Distinct().ToList();
        var file = quotient.File.StartingAt(Array.ConvertAll(starts, distinct.IndexOf), quotient.KeepsStart);
        int[] ownStarts = [.. distinct.Select(number => quotient.OwnStartAt(Array.IndexOf(starts, number)))];
        new CoparWriter(file, quotient.NamesOfSlots()).Write(text, quotient.Kept, ownStarts);
    }
}
