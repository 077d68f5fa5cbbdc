using System.Text;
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

    public IReadOnlyList<FormatOption> Options => [FormatOption.Machine, RepeatedArcs.Option];

    /// <summary>A line of numbers looks like PRISM's header.</summary>
    public bool TrustsExtension => true;

    /// <summary>Final states may come before the first arc. If they are all there is, only 0 is surely no functor.</summary>
    public bool Recognizes(FileStart start) => start.Lines.FirstOrDefault(words => !IsFinalState(words) && words is not ["--"]) switch
    {
        null => start.FirstWord == "0",
        [var source, var target, _, ..] => IsState(source) && IsState(target),
        _ => false,
    };

    public SystemFile Read(InputText text, ReadContext context) => new AttReader(text, context).Read();

    public SystemFile Fit(SystemFile file, Fitting fitting) => file as AttFile ?? new AttConversion(file, fitting.Warn).Convert();

    public void Write(SystemFile file, Destination destination) => destination.Write(new AttWriter((AttFile)file, destination.Warn).Write);

    private static bool IsState(string word) => word.All(char.IsAsciiDigit);

    private static bool IsFinalState(string[] words) =>
        words.Length is 1 or 2 && IsState(words[0]) && (words.Length == 1 || ArcWeight.LooksLikeOne(Encoding.UTF8.GetBytes(words[1])));
}
