using FunctorGen.Formats.Output;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Att;

/// <summary>AT&amp;T text, as OpenFst, HFST and lttoolbox write it.</summary>
internal sealed class AttFormat : IFormat
{
    public FileFormat Id => FileFormat.Att;

    public string Name => "att";

    public string Title => "AT&T";

    public IReadOnlyList<string> Extensions => [".att", ".fst.txt"];

    public IReadOnlyList<FormatOption> Options => [FormatOption.Machine];

    /// <summary>A line of numbers looks like PRISM's header.</summary>
    public bool TrustsExtension => true;

    public bool Recognizes(FileStart start) => start.Words is [var source, var target, _, ..] && (source + target).All(char.IsAsciiDigit);

    public SystemFile Read(InputText text, ReadContext context) => new AttReader(text, context).Read();

    public SystemFile Fit(SystemFile file, Fitting fitting) => file as AttFile ?? new AttConversion(file, fitting.Warn).Convert();

    public void Write(SystemFile file, Destination destination) => destination.Write(new AttWriter((AttFile)file).Write);
}
