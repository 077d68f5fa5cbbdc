using System.Diagnostics;
using FunctorGen.Formats.Output;
using FunctorGen.Formats.Text;
using FunctorGen.Pictures;

namespace FunctorGen.Formats.Mermaid;

/// <summary>Mermaid flowcharts.</summary>
internal sealed class MermaidFormat : IFormat
{
    public FileFormat Id => FileFormat.Mermaid;

    public string Name => "mermaid";

    public string Title => "Mermaid";

    public IReadOnlyList<string> Extensions => [".mmd", ".mermaid"];

    public bool CanRead => false;

    public bool DrawsBlocks => true;

    public bool Recognizes(FileStart start) => false;

    public SystemFile Read(InputText text, ReadContext context) => throw new UnreachableException();

    public void Write(SystemFile file, Destination destination) => destination.Write(output => output.WriteLines(MermaidWriter.Lines(file.Draw())));
}
