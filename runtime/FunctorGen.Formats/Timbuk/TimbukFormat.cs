using FunctorGen.Formats.Output;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Timbuk;

/// <summary>Timbuk's tree automata, as libvata reads them.</summary>
internal sealed class TimbukFormat : IFormat
{
    public FileFormat Id => FileFormat.Timbuk;

    public string Name => "timbuk";

    public string Title => "Timbuk";

    public IReadOnlyList<string> Extensions => [".tmb", ".timbuk"];

    public IReadOnlyList<FormatOption> Options { get; } =
    [
        new("--forward", "Tree automata: forward bisimulation instead of backward.")
        {
            Set = (options, _) => options with { Forward = true },
            Misplaced = options => options.Forward ? "forward bisimulation applies only to tree automata" : null,
        },
    ];

    public bool Recognizes(FileStart start) => start.FirstWord is "Ops" or "Automaton" or "States" or "Final" or "Transitions";

    public SystemFile Read(InputText text, ReadContext context) => new TimbukReader(text, context).Read();

    public void Write(SystemFile file, Destination destination)
    {
        var automaton = file as TimbukFile ?? throw new ConversionException($"Timbuk holds only tree automata, and this is {file.Kind}");
        destination.Write(automaton.Write);
    }
}
