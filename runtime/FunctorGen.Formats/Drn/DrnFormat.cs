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

    public void Write(SystemFile file, Destination destination) => destination.Write(new DrnWriter(MarkovDecoder.Decode(file)).Write);
}
