using System.Text;
using FunctorGen.Language;
using FunctorGen.Numbers;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Files;

/// <summary>Appends the states of one system to another of a like functor. Constants and weights go by their texts, since ids differ between systems.</summary>
/// <param name="source">The states.</param>
/// <param name="target">Where they go.</param>
/// <param name="labelOf">The id of a text at a node of <c>N</c>, or null if that node holds plain numbers.</param>
internal sealed class Translation(EncodedSystem source, SystemBuilder target, Func<Functor, string, int?> labelOf)
{
    private readonly NumberReader _numbers = new(target.Schema.Numbers, tolerance: 0);
    private readonly Dictionary<(int Node, int Id), int> _ids = [];
    private readonly int _offset = target.StateCount;

    /// <summary>Whether values of one functor can be read as values of another, if their constants allow.</summary>
    public static bool Fits(Functor from, Functor to) =>
        (from.IsConstant ? to.IsConstant : from.IsCollection ? from.Basic == to.Basic : from.Kind == to.Kind && from.Size == to.Size)
        && from.Children.Length == to.Children.Length && from.Children.Zip(to.Children).All(pair => Fits(pair.First, pair.Second));

    /// <param name="from">The source's functor, or its last factor if the words before that are to be left out.</param>
    /// <exception cref="NumberException">A constant or weight has no counterpart.</exception>
    public void AppendAll(Functor from)
    {
        for (var state = 0; state < source.StateCount; state++)
        {
            Append(new(from, source.StartOf(state) + (from == source.Schema.Root ? 0 : 1), 0), target.Schema.Root);
            target.EndState();
        }
    }

    public int IdOf(Functor from, Functor to, int id)
    {
        if (!_ids.TryGetValue((from.Index, id), out var translated))
        {
            var text = source.Schema.Show(from, id);
            _ids[(from.Index, id)] = translated = to.Kind is FunctorKind.Finite or FunctorKind.Exponent
                ? ValueOf(to, text)
                : (to.Kind == FunctorKind.Number ? labelOf(to, text) : null) ?? _numbers.Read(to, Encoding.UTF8.GetBytes(text)).Id;
        }

        return translated;
    }

    private int ValueOf(Functor set, string text)
    {
        int Find(string[]? names, StringComparison comparison) => Array.FindIndex(names ?? [], name => name.Equals(text, comparison));
        var value = Find(set.Names, StringComparison.Ordinal) is >= 0 and var exact ? exact
            : Find(target.Schema.ValueNames[set.Index], StringComparison.OrdinalIgnoreCase) is >= 0 and var named && target.Schema.ValueNames[set.Index] != set.Names ? named
            : set.Names is null && int.TryParse(text, out var number) ? number
            : -1;
        return (uint)value < (uint)set.Size ? value : throw new NumberException($"'{text}' is not in {FunctorPrinter.Letters(set)}");
    }

    private void Append(Piece piece, Functor to)
    {
        var (from, word) = (piece.Node, source.Words[piece.At]);
        if (from.Children.Length == 0)
        {
            target.Words.Add(from.IsConstant ? IdOf(from, to, word) : word + _offset);
            return;
        }

        target.Words.Add(from.Kind is FunctorKind.Product or FunctorKind.Exponent ? [] : [word]);
        var parts = source.PartsOf(from, piece.At).Index();
        foreach (var (index, part) in from.Kind == FunctorKind.Exponent && from.Names is not null && to.Names is not null ? parts.OrderBy(letter => IdOf(from, to, letter.Index)) : parts)
        {
            Append(part, to.Children[from.Kind == FunctorKind.Product ? index : from.Kind == FunctorKind.Sum ? word : 0]);
            target.Words.Add(from.HasLabels ? [IdOf(from, to, part.Label)] : []);
        }
    }
}
