using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Att;

/// <summary>The columns of a line after its states.</summary>
internal ref struct Columns
{
    private const byte Tab = (byte)'\t';

    private ReadOnlySpan<byte> _first;
    private ReadOnlySpan<byte> _second;
    private ReadOnlySpan<byte> _third;

    public int Count { get; private set; }

    public bool HasEmpty { get; private set; }

    /// <summary>One of the first three, which is empty if it is not there.</summary>
    public readonly ReadOnlySpan<byte> this[int place] => place == 0 ? _first : place == 1 ? _second : _third;

    /// <summary>Between tabs a blank is a symbol. In a transducer so is nothing at all, unless the tabs just align columns.</summary>
    public static Columns OfArc(ReadOnlySpan<byte> tail, bool isAcceptor)
    {
        var columns = Split(tail, keepsEmpty: !isAcceptor);
        var isAligned = columns.HasEmpty && (columns.Count > 3 || (columns.Count == 3 && !ArcWeight.LooksLikeOne(columns[2])));
        return isAligned ? Split(tail, keepsEmpty: false) : columns;
    }

    private static Columns Split(ReadOnlySpan<byte> tail, bool keepsEmpty)
    {
        var columns = default(Columns);
        var rest = tail.TrimEnd((byte)'\r');
        for (var place = 0; place < 2 && rest is [Tab, .. var after]; place++)
        {
            var field = after.IndexOf(Tab) is >= 0 and var end ? after[..end] : after;
            if (field is [(byte)' '] || (keepsEmpty && field.IsEmpty))
            {
                columns.Add(field);
            }
            else
            {
                columns.AddWords(field);
            }

            rest = after[field.Length..];
        }

        columns.AddWords(rest);
        return columns;
    }

    private void AddWords(ReadOnlySpan<byte> text)
    {
        var start = 0;
        for (var at = 0; at <= text.Length; at++)
        {
            if (at < text.Length && (text[at] > ' ' || !Fields.Blanks.Contains(text[at])))
            {
                continue;
            }

            if (at > start)
            {
                Add(text[start..at]);
            }

            start = at + 1;
        }
    }

    private void Add(ReadOnlySpan<byte> column)
    {
        HasEmpty |= column.IsEmpty;
        _first = Count == 0 ? column : _first;
        _second = Count == 1 ? column : _second;
        _third = Count == 2 ? column : _third;
        Count++;
    }
}
