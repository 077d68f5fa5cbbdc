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

    public void Write(SystemFile file, Destination destination) => new StormWriter(MarkovDecoder.Decode(file)).Write(destination);
}
