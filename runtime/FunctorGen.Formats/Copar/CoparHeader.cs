using System.Text;
using FunctorGen.Formats.Text;
using FunctorGen.Language;

namespace FunctorGen.Formats.Copar;

/// <summary>The start of a CoPaR file.</summary>
/// <param name="Functor">What its first line says.</param>
/// <param name="BodyStart">The offset after that line.</param>
/// <param name="Prefix">The first state's name without the digits at its end, which numbered names are expected to share.</param>
internal sealed record CoparHeader(Functor Functor, long BodyStart, byte[] Prefix)
{
    public required CoparComments Comments { get; init; }

    public static CoparHeader Read(InputText text)
    {
        const int SmallChunk = 1024;
        var lines = new LineReader(text, SmallChunk);
        var line = NextCode(lines);
        if (line.IsEmpty)
        {
            throw new ParseException(0, "the file is empty; its first line should give a functor, such as P(N x X)");
        }

        var functor = ParseFunctor(Encoding.UTF8.GetString(line), lines.Offset);
        var bodyStart = lines.NextOffset;
        var next = text.Length - bodyStart > 0 ? FirstWord(text, bodyStart) : [];
        return new(functor, bodyStart, next.AsSpan().TrimEnd("0123456789"u8).ToArray()) { Comments = CoparComments.Read(text, bodyStart) };
    }

    private static ReadOnlySpan<byte> NextCode(LineReader lines)
    {
        while (lines.Next())
        {
            var code = lines.Line.IndexOf((byte)'#') is >= 0 and var comment ? lines.Line[..comment] : lines.Line;
            if (!code.Trim(" \t"u8).IsEmpty)
            {
                return code;
            }
        }

        return [];
    }

    /// <summary>The prefix only saves time and memory, so one look ahead is enough even if comments hide the first name.</summary>
    private static byte[] FirstWord(InputText text, long offset)
    {
        Span<byte> ahead = stackalloc byte[4096];
        ahead = ahead[..text.Read(offset, ahead)];
        foreach (var range in ((ReadOnlySpan<byte>)ahead).Split((byte)'\n'))
        {
            if (CoparSyntax.DefinesState(ahead[range]))
            {
                var line = ahead[range].TrimStart(" \t\r"u8);
                return line[..line.IndexOfAny(CoparSyntax.NameEnds)].ToArray();
            }
        }

        return [];
    }

    private static Functor ParseFunctor(string line, long offset)
    {
        try
        {
            return FunctorParser.Parse(line);
        }
        catch (FunctorSyntaxException mistake)
        {
            var message = CoparSyntax.DefinesState(Encoding.UTF8.GetBytes(line))
                ? "the first line should give a functor, such as P(N x X), but this is a state"
                : mistake.Message;
            throw new ParseException(offset + Encoding.UTF8.GetByteCount(line.AsSpan(0, mistake.Start)), message);
        }
    }
}
