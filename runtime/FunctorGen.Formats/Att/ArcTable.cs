using System.Text;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Att;

/// <summary>The labels of a file's arcs. A million may differ, so none is an object until it is shown.</summary>
internal sealed class ArcTable : ValueTable
{
    private readonly Tails _tails;
    private readonly ArcWeights _weights;
    private readonly SequenceTable<byte> _symbols = new();
    private readonly ValueList<int> _firstTails;
    private readonly int[] _idOfTail;
    private readonly HashSet<int> _infinite = [];

    /// <exception cref="ParseException">A tail does not fit the layout.</exception>
    public ArcTable(Tails tails, ColumnLayout layout, ArcWeights weights)
    {
        (_tails, Layout, _weights) = (tails, layout, weights);
        _firstTails = new(tails.Count);
        _idOfTail = new int[tails.Count];
        var labels = new Interner<Label>(tails.Count);
        for (var tail = 0; tail < tails.Count; tail++)
        {
            var label = LabelOf(tail);
            var id = _idOfTail[tail] = ~labels.IdOf(label);
            if (~id == Count)
            {
                Add(label, tail);
            }
            else if (layout == ColumnLayout.LikelyAcceptor && !ColumnsOf(tail)[1].SequenceEqual(ColumnsOf(_firstTails[~id])[1]))
            {
                RespeltAt ??= tails.OffsetOf(tail);
            }
        }

        Symbols = [.. Enumerable.Range(0, _symbols.Count).Select(symbol => Encoding.UTF8.GetString(_symbols[symbol]))];
    }

    public ColumnLayout Layout { get; }

    public int Count => _firstTails.Count;

    public string[] Symbols { get; }

    /// <summary>Whether an arc has a weight that changes something.</summary>
    public bool HasWeights { get; private set; }

    /// <summary>Whether an arc's output differs from its input.</summary>
    public bool HasOutputs { get; private set; }

    /// <summary>Where the first arc of infinite weight is, if there is one.</summary>
    public long? InfiniteAt { get; private set; }

    /// <summary>Where a likely acceptor spells a weight in a second way, which would be another output in a transducer.</summary>
    public long? RespeltAt { get; }

    /// <summary>The number of each label's first tail. Every refinement asks for this, so it makes no texts.</summary>
    public override Array Values => _firstTails.Items;

    private bool IsAcceptor => Layout != ColumnLayout.Transducer;

    private int SymbolColumns => IsAcceptor ? 1 : 2;

    public Arc this[int id]
    {
        get
        {
            var label = LabelOf(_firstTails[~id]);
            return new(Symbols[label.Input], Symbols[label.Output], _weights.TextOf(label.Weight));
        }
    }

    public int IdOf(int tail) => _idOfTail[tail];

    public bool IsInfinite(int id) => _infinite.Contains(id);

    public override string Show(int id) => this[id].ToString();

    /// <summary>Whether a file with just some of the labels would be taken for the other kind of automaton.</summary>
    public bool IsMistakenWith(IEnumerable<int> ids) =>
        IsAcceptor == (ColumnLayouts.Guess(_tails, ids.Select(id => _firstTails[~id])) == ColumnLayout.Transducer);

    /// <summary>Writes the columns that first stood for a label, each after a tab.</summary>
    public void Write(int id, TextOutput output)
    {
        var columns = ColumnsOf(_firstTails[~id]);
        for (var place = 0; place < columns.Count; place++)
        {
            output.Write('\t').Write(columns[place]);
        }
    }

    private Columns ColumnsOf(int tail) => Columns.OfArc(_tails[tail], IsAcceptor);

    private void Add(Label label, int tail)
    {
        if (label.Weight == ArcWeights.Infinite)
        {
            _infinite.Add(~Count);
            InfiniteAt ??= _tails.OffsetOf(tail);
        }

        _firstTails.Add(tail);
        HasWeights |= !label.Weight.IsNeutral;
        HasOutputs |= label.Input != label.Output;
    }

    private Label LabelOf(int tail)
    {
        var columns = ColumnsOf(tail);
        var hasWeight = columns.Count == SymbolColumns + 1;
        var hasTwoSymbols = IsAcceptor && hasWeight && char.IsLetter((char)columns[1][0]) && !ArcWeights.IsInfinite(columns[1]);
        if ((!hasWeight && columns.Count != SymbolColumns) || hasTwoSymbols)
        {
            throw new ParseException(_tails.OffsetOf(tail), Misfit(columns));
        }

        var input = _symbols.Intern(columns[0]);
        var output = IsAcceptor ? input : _symbols.Intern(columns[1]);
        return new(input, output, hasWeight ? _weights.Read(columns[SymbolColumns], _tails.OffsetOf(tail)) : default);
    }

    private string Misfit(Columns columns)
    {
        var form = IsAcceptor ? "an acceptor has a label" : "a transducer has two labels";
        var found = columns.Count == 2
            ? $"{TextPosition.Quote(columns[1])} is no weight"
            : $"this has {columns.Count} column{(columns.Count == 1 ? "" : "s")} after its states";
        return $"an arc of {form} and perhaps a weight, but {found}; all arcs of a file need the same columns for labels";
    }

    private readonly record struct Label(int Input, int Output, ArcWeight Weight);
}
