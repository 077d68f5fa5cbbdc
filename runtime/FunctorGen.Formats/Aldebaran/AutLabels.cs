using System.Text;

namespace FunctorGen.Formats.Aldebaran;

/// <summary>The labels of an <c>.aut</c> file. Two spellings are one label where mCRL2 says so.</summary>
internal sealed class AutLabels
{
    public ValueTable<string> Table { get; } = new();

    public int IdOf(ReadOnlySpan<byte> written)
    {
        var text = Encoding.UTF8.GetString(written);
        var label = Sorted(text is ['"', .. var inside, '"'] ? inside : text.Replace(" ", "").Replace("\t", ""));
        lock (Table)
        {
            return Table.IdOf(label);
        }
    }

    /// <summary>A multi-action such as <c>b(1)|a</c> with its parts in order. Any other text stays as it is.</summary>
    public static string Sorted(string label)
    {
        var (parts, depth, start) = (new List<string>(), 0, 0);
        for (var i = 0; i < label.Length && label.Contains('|'); i++)
        {
            depth += label[i] == '(' ? 1 : label[i] == ')' ? -1 : 0;
            if (label[i] == '|' && depth == 0)
            {
                parts.Add(label[start..i]);
                start = i + 1;
            }
        }

        parts.Add(label[start..]);
        return parts.TrueForAll(part => part.Split('(')[0] is [_, ..] name && name.All(character => char.IsLetterOrDigit(character) || character is '_' or '\''))
            ? string.Join('|', parts.Order(StringComparer.Ordinal))
            : label;
    }
}
