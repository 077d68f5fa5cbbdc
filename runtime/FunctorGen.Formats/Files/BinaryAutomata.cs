using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Files;

/// <summary>Knows the binary files of the finite-state toolkits by their first bytes, and how each becomes AT&amp;T text.</summary>
internal static class BinaryAutomata
{
    private const int LongestMark = 16;

    private static ReadOnlySpan<byte> OpenFst => [0xD6, 0xFD, 0xB2, 0x7E];

    private static ReadOnlySpan<byte> OpenFstArchive => [0x5C, 0xF3, 0xB2, 0x7E];

    /// <exception cref="ModelFileException">It is such a file.</exception>
    public static void Refuse(InputText text, ReadContext context)
    {
        if (Identify(text.Head(LongestMark), FileNames.ForShell(context.Path ?? "FILE")) is var (kind, command))
        {
            throw new ModelFileException($"{text.Name}: this is {kind}; to get AT&T text, which can be read, run: {command}");
        }
    }

    private static (string Kind, string Command)? Identify(ReadOnlySpan<byte> head, string path)
    {
        if (head.StartsWith(OpenFst))
        {
            return ("a binary file of OpenFst", $"fstprint {path} > model.att");
        }

        if (head.StartsWith(OpenFstArchive))
        {
            return ("an archive of OpenFst", $"farextract {path}, and then fstprint on each file");
        }

        if (head.StartsWith("HFST\0"u8))
        {
            return ("a binary file of HFST", $"hfst-fst2txt {path} > model.att");
        }

        // Its gzip has been taken off by now.
        return head.StartsWith("##foma-net"u8)
            ? ("a binary file of foma", $"foma -e \"load stack {path.Trim('\'')}\" -e \"write att model.att\" -s")
            : null;
    }
}
