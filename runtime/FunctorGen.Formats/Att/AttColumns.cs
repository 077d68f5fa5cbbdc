using System.Globalization;
using System.Text;
using FunctorGen.Formats.Text;
using FunctorGen.Numbers;

namespace FunctorGen.Formats.Att;

/// <summary>Works out what the columns of a file's lines mean.</summary>
internal sealed class AttColumns
{
    private const string Infinite = "inf";

    private static readonly char[] Blanks = [.. Encoding.ASCII.GetString(Fields.Blanks)];

    private readonly NumberTable _numbers = new();
    private readonly WeightCache _weights;

    public AttColumns(Tails tails, ReadContext context)
    {
        _weights = new(new(_numbers, context.Options.Tolerance), FileFunctors.Real);
        var all = tails.All
            .Select((tail, number) => (Columns: ColumnsOf(tail.Text, tail.IsOfArc), tail.IsOfArc, Offset: tail.Offset + 1, Number: number))
            .OrderBy(tail => tail.Offset)
            .ToList();
        IsAcceptor = context.Options.Machine switch
        {
            null => LookLikeAcceptor([.. all.Where(tail => tail.IsOfArc).Select(tail => tail.Columns)]),
            MachineKind.Acceptor or MachineKind.Dfa or MachineKind.Nfa => true,
            MachineKind.Transducer => false,
            _ => throw new ParseException(0, "AT&T text holds an acceptor or a transducer"),
        };
        Texts = new string[all.Count];
        foreach (var (columns, isOfArc, offset, number) in all)
        {
            Texts[number] = isOfArc ? ArcOf(columns, offset).ToString() : OutputOf(columns, offset);
            (isOfArc ? ArcSpellings : FinalSpellings).TryAdd(Texts[number], string.Concat(columns.Select(column => $"\t{column}")));
        }
    }

    public bool IsAcceptor { get; }

    /// <summary>For each tail, the text of its label or output.</summary>
    public string[] Texts { get; }

    /// <summary>The columns that first stood for each label.</summary>
    public Dictionary<string, string> ArcSpellings { get; } = [];

    public Dictionary<string, string> FinalSpellings { get; } = [];

    /// <summary>Between tabs, and where a symbol may stand, a blank is one.</summary>
    private static string[] ColumnsOf(string tail, bool isOfArc)
    {
        var mayHaveBlanks = isOfArc && tail.StartsWith('\t');
        string[] ColumnsIn(string field, int place) =>
            mayHaveBlanks && field == " " && place <= 2 ? [field] : field.Split(Blanks, StringSplitOptions.RemoveEmptyEntries);
        return [.. tail.TrimEnd('\r').Split('\t').SelectMany(ColumnsIn)];
    }

    /// <summary>Two columns are a label and a weight if another arc has just one, or if the second always looks like a weight.</summary>
    private static bool LookLikeAcceptor(List<string[]> arcs)
    {
        if (arcs.Find(columns => columns.Length != 2) is { } telling)
        {
            return telling.Length == 1;
        }

        static bool IsNumber(string text) => char.IsAsciiDigit(text[^1]) && double.TryParse(text, CultureInfo.InvariantCulture, out _);
        return arcs.TrueForAll(columns => IsNumber(columns[1])) && arcs.Exists(columns => columns[1].Contains('.'));
    }

    private Arc ArcOf(string[] columns, long offset)
    {
        var symbols = IsAcceptor ? 1 : 2;
        if (columns.Length < symbols || columns.Length > symbols + 1)
        {
            var form = IsAcceptor ? "an acceptor has a label" : "a transducer has two labels";
            throw new ParseException(offset, $"an arc of {form} and perhaps a weight, but this has {columns.Length} columns after its states");
        }

        return new(Arc.SymbolOf(columns[0]), Arc.SymbolOf(columns[symbols - 1]), columns.Length > symbols ? WeightOf(columns[symbols], offset) : null);
    }

    /// <summary>OpenFst gives a state that is not final an infinite weight.</summary>
    private string OutputOf(string[] columns, long offset)
    {
        var weight = columns is [var written] ? WeightOf(written, offset) : null;
        return weight == Infinite ? Acceptance.No : Acceptance.With(weight);
    }

    /// <summary>One text for each number, and null for 0.</summary>
    private string? WeightOf(string written, long offset)
    {
        if (written.ToLowerInvariant() is "inf" or "infinity")
        {
            return Infinite;
        }

        var id = Fields.Number(_weights, Encoding.UTF8.GetBytes(written), offset).Id;
        return id == 0 ? null : NumberText.Of(_numbers, id);
    }
}
