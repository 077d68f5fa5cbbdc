using System.Diagnostics;
using FunctorGen.Formats.Output;
using FunctorGen.Formats.Text;
using FunctorGen.Pictures;

namespace FunctorGen.Formats.Dot;

/// <summary>Pictures for Graphviz.</summary>
internal sealed class DotFormat : IFormat
{
    public FileFormat Id => FileFormat.Dot;

    public string Name => "dot";

    public string Title => "DOT";

    public IReadOnlyList<string> Extensions => [".dot", ".gv"];

    public bool CanRead => false;

    public bool DrawsBlocks => true;

    public bool Recognizes(FileStart start) => false;

    public SystemFile Read(InputText text, ReadContext context) => throw new UnreachableException();

    public void Write(SystemFile file, Destination destination) => destination.Write(output => output.WriteLines(DotWriter.Lines(file.Draw())));
}
