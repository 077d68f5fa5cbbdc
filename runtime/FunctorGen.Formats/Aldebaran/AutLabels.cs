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
        var parts = MultiActions.PartsOf(label);
        return parts.TrueForAll(IsAction) ? string.Join('|', parts.Order(StringComparer.Ordinal)) : label;
    }

    private static bool IsAction(string part) =>
        MultiActions.NameOf(part) is [_, ..] name && name.All(character => char.IsLetterOrDigit(character) || character is '_' or '\'');
}
