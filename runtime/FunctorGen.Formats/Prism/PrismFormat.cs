using FunctorGen.Formats.Markov;
using FunctorGen.Formats.Output;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Prism;

/// <summary>PRISM's explicit files.</summary>
internal sealed class PrismFormat : IFormat
{
    public FileFormat Id => FileFormat.Prism;

    public string Name => "prism";

    public string Title => "PRISM";

    public IReadOnlyList<string> Extensions => [".tra", ".pexp"];

    public IReadOnlyList<FormatOption> Options => MarkovOptions.All;

    public bool Recognizes(FileStart start) => start.Words.Length >= 2 && start.Words.All(word => word.All(char.IsAsciiDigit));

    public SystemFile Read(InputText text, ReadContext context) => new PrismReader(text, context).Read();

    public void Write(SystemFile file, Destination destination) => new PrismWriter(MarkovDecoder.Decode(file)).Write(destination);
}
