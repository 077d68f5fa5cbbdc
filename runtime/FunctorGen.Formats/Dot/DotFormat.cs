using FunctorGen.Formats.Output;
using FunctorGen.Formats.Text;
using FunctorGen.Pictures;

namespace FunctorGen.Formats.Dot;

/// <summary>Graphviz's language: machines as AALpy and LearnLib write them, and pictures of any other system.</summary>
internal sealed class DotFormat : IFormat
{
    public FileFormat Id => FileFormat.Dot;

    public string Name => "dot";

    public string Title => "DOT";

    public IReadOnlyList<string> Extensions => [".dot", ".gv"];

    public IReadOnlyList<FormatOption> Options => [FormatOption.Machine];

    /// <summary>A file may start with a comment, as those of other formats do.</summary>
    public bool TrustsExtension => true;

    public bool DrawsBlocks => true;

    public bool Recognizes(FileStart start) => start.FirstWord.Split('{', '"')[0].ToLowerInvariant() is "digraph" or "strict" or ['/', '*', ..];

    public SystemFile Read(InputText text, ReadContext context) => MachineReader.Read(text, context);

    public void Write(SystemFile file, Destination destination)
    {
        if (file is MachineFile { Blocks: null } machine)
        {
            destination.Write(new MachineWriter(machine).Write);
        }
        else
        {
            destination.Write(output => output.WriteLines(DotWriter.Lines(file.Draw())));
        }
    }
}
