using System.Text;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Files;

/// <summary>The first few kilobytes of a file, by which its format is recognized.</summary>
internal sealed class FileStart
{
    private const int Lookahead = 1 << 13;

    public FileStart(InputText text)
    {
        IsArchive = text.Archive is not null;
        var lines = Encoding.UTF8.GetString(IsArchive ? [] : text.Head(Lookahead)).Split('\n', StringSplitOptions.TrimEntries);
        Lines = lines
            .Where(line => line.Length > 0 && !line.StartsWith('#'))
            .Select(line => line.Split([' ', '\t', '('], StringSplitOptions.RemoveEmptyEntries));
        Words = Lines.FirstOrDefault() ?? [];
    }

    /// <summary>Whether it is a tar with an index, and so has no words.</summary>
    public bool IsArchive { get; }

    /// <summary>The words of each line that is neither blank nor a comment after #.</summary>
    public IEnumerable<string[]> Lines { get; }

    /// <summary>The words of the first of them.</summary>
    public string[] Words { get; }

    public string FirstWord => Words.FirstOrDefault() ?? "";
}
