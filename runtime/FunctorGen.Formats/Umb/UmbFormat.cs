using FunctorGen.Formats.Markov;
using FunctorGen.Formats.Output;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Umb;

/// <summary>The unified Markov binary format of PRISM and Storm: a tar of a JSON index and little-endian arrays.</summary>
internal sealed class UmbFormat : IFormat
{
    public FileFormat Id => FileFormat.Umb;

    public string Name => "umb";

    public string Title => "UMB";

    public IReadOnlyList<string> Extensions => [".umb"];

    public IReadOnlyList<FormatOption> Options => MarkovOptions.All;

    public bool Recognizes(FileStart start) => start.IsArchive;

    public SystemFile Read(InputText text, ReadContext context)
    {
        try
        {
            return new UmbReader(text, context).Read();
        }
        catch (UmbException mistake)
        {
            throw new ModelFileException($"{text.Name}: {TextPosition.Abridged(mistake.Message)}", mistake);
        }
    }

    public SystemFile Fit(SystemFile file, Fitting fitting) => new UmbFitting(file, fitting).Fit();

    public void Write(SystemFile file, Destination destination) => new UmbWriter((MarkovFile)file, destination).Write();
}
