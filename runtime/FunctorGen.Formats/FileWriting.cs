using FunctorGen.Formats.Aldebaran;
using FunctorGen.Formats.Copar;
using FunctorGen.Formats.Markov;
using FunctorGen.Formats.Output;
using FunctorGen.Formats.Timbuk;
using FunctorGen.Pictures;
using FunctorGen.Systems;

namespace FunctorGen.Formats;

/// <summary>Hands a system to the writer of a format, or refuses if the format cannot say all of it.</summary>
internal static class FileWriting
{
    /// <summary>The format of a path's extension. With none that is known, and for a .tra from a .tra, it is the input's.</summary>
    public static FileFormat FormatFor(string? path, FileFormat input) => (path is null ? null : FileNames.FormatOf(path)) switch
    {
        null => input,
        FileFormat.Prism when input == FileFormat.Storm && !PrismWriter.IsOneFile(path) => input,
        var named => named.Value,
    };

    /// <param name="file">The system.</param>
    /// <param name="format">The format.</param>
    /// <param name="destination">Where it goes.</param>
    /// <param name="blocks">The blocks that a picture is to show.</param>
    public static void Write(SystemFile file, FileFormat format, Destination destination, Partition? blocks = null)
    {
        try
        {
            switch (format)
            {
                case FileFormat.Copar:
                    destination.Write(new CoparWriter(file, destination).Write);
                    break;
                case FileFormat.Aut:
                    destination.Write(new AutWriter(file).Write);
                    break;
                case FileFormat.Prism:
                    new PrismWriter(MarkovDecoder.Decode(file)).Write(destination);
                    break;
                case FileFormat.Storm:
                    new StormWriter(MarkovDecoder.Decode(file)).Write(destination);
                    break;
                case FileFormat.Drn:
                    destination.Write(new DrnWriter(MarkovDecoder.Decode(file)).Write);
                    break;
                case FileFormat.Timbuk:
                    destination.Write((file as TimbukFile ?? throw new ConversionException($"Timbuk holds only tree automata, and this is {file.Kind}")).Write);
                    break;
                default:
                    var picture = new Picture(file.System, state => file.Names[state], blocks);
                    destination.Write(output => output.WriteLines(format == FileFormat.Dot ? DotWriter.Lines(picture) : MermaidWriter.Lines(picture)));
                    break;
            }
        }
        catch (ConversionException refusal)
        {
            throw Refusal(destination.Name, refusal);
        }
    }

    public static ModelFileException Refusal(string name, ConversionException cause) => new($"{name}: cannot be written without losing meaning: {cause.Message}", cause);
}
