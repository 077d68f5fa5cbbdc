using FunctorGen.Formats.Output;
using FunctorGen.Formats.Parts;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats;

/// <summary>All that the rest of the product knows of a file format. <see cref="FormatList"/> has one of each.</summary>
internal interface IFormat
{
    FileFormat Id { get; }

    /// <summary>What the command line calls it.</summary>
    string Name { get; }

    /// <summary>What prose calls it.</summary>
    string Title { get; }

    /// <summary>The endings of its files, with their dots.</summary>
    IReadOnlyList<string> Extensions { get; }

    /// <summary>The options that change how it is read. Formats may share one.</summary>
    IReadOnlyList<FormatOption> Options => [];

    bool CanRead => true;

    /// <summary>Whether it shows <see cref="SystemFile.Blocks"/>.</summary>
    bool DrawsBlocks => false;

    /// <summary>Whether a file with one of its extensions has this format, whatever its content looks like.</summary>
    bool TrustsExtension => false;

    /// <summary>How the ranks of an MPI job read and write it, or null if they cannot.</summary>
    IPartFormat? Parts => null;

    /// <summary>Whether a file that starts so is surely in this format.</summary>
    bool Recognizes(FileStart start);

    /// <exception cref="ParseException">The text has a mistake.</exception>
    SystemFile Read(InputText text, ReadContext context);

    /// <summary>The system as a file of this format would read back. Names may change, and rewards move, but no probability or expectation does.</summary>
    /// <exception cref="ConversionException">The format cannot say all that the file does.</exception>
    SystemFile Fit(SystemFile file, Fitting fitting) => file;

    /// <summary>Writes what <see cref="Fit"/> has given.</summary>
    /// <exception cref="ConversionException">The format cannot say all that the file does.</exception>
    void Write(SystemFile file, Destination destination);
}
