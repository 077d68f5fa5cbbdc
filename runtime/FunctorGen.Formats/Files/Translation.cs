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
    private readonly Interner<long, (int Id, bool IsKnown)> _ids = new();
    private readonly int _offset = target.StateCount;

    /// <summary>Whether a label goes by the number that stands for it in the file, if one does.</summary>
    public bool TakesNumerals { get; init; }

    /// <summary>Whether values of one functor can be read as values of another, if their constants allow.</summary>
    public static bool Fits(Functor from, Functor to) =>
        HasKindOf(from, to) && from.Children.Length == to.Children.Length && from.Children.Zip(to.Children).All(pair => Fits(pair.First, pair.Second));

    /// <param name="from">The source's functor, or its last factor if the words before that are to be left out.</param>
    /// <exception cref="NumberException">A constant or weight has no counterpart.</exception>
    public void AppendAll(Functor from)
    {
        var skipped = from == source.Schema.Root ? 0 : 1;
        for (var state = 0; state < source.StateCount; state++)
        {
            Append(from, target.Schema.Root, source.StartOf(state) + skipped);
            target.EndState();
        }
    }

    private static bool HasKindOf(Functor from, Functor to)
    {
        if (from.IsConstant)
        {
            return to.IsConstant;
        }

        return from.IsCollection ? from.Basic == to.Basic : from.Kind == to.Kind && from.Size == to.Size;
    }

    /// <summary>The id in the target of a constant or weight of the source.</summary>
    /// <exception cref="NumberException">It has no counterpart.</exception>
    public int IdOf(Functor from, Functor to, int id)
    {
        var key = ((long)from.Index << 32) | (uint)id;
        ref var known = ref _ids.At(key, out _);
        known = known.IsKnown ? known : (Translate(from, to, id), true);
        return known.Id;
    }

    private int Translate(Functor from, Functor to, int id)
    {
        var numeral = TakesNumerals && id < 0 ? source.Schema.Tables[from.Index]?.NumeralOf(id) : null;
        var text = numeral ?? source.Schema.Show(from, id);
        if (to.Kind is FunctorKind.Finite or FunctorKind.Exponent)
        {
            return ValueOf(to, text) ?? throw new NumberException($"'{text}' is not in {FunctorPrinter.Letters(to)}");
        }

        if (to.Kind == FunctorKind.Number && labelOf(to, text) is { } label)
        {
            return label;
        }

        return _numbers.Read(to, Encoding.UTF8.GetBytes(text)).Id;
    }

    private int? ValueOf(Functor set, string text)
    {
        var shownNames = target.Schema.ValueNames[set.Index];
        var value = Array.IndexOf(set.Names ?? [], text);
        if (value < 0 && shownNames != set.Names)
        {
            value = Array.FindIndex(shownNames ?? [], name => name.Equals(text, StringComparison.OrdinalIgnoreCase));
        }

        if (value < 0 && set.Names is null && int.TryParse(text, out var number))
        {
            value = number;
        }

        return (uint)value < (uint)set.Size ? value : null;
    }

    /// <summary>Appends the value at a position, and returns the position after it.</summary>
    private int Append(Functor from, Functor to, int at)
    {
        var word = source.Words[at];
        switch (from.Kind)
        {
            case FunctorKind.State:
                target.Words.Add(word + _offset);
                return at + 1;
            case FunctorKind.Number or FunctorKind.Finite:
                target.Words.Add(IdOf(from, to, word));
                return at + 1;
            case FunctorKind.Sum:
                target.Words.Add(word);
                return Append(from.Children[word], to.Children[word], at + 1);
            case FunctorKind.Product:
                for (var index = 0; index < from.Children.Length; index++)
                {
                    at = Append(from.Children[index], to.Children[index], at);
                }

                return at;
            case FunctorKind.Exponent when from.Names is not null && to.Names is not null:
                foreach (var (_, part) in source.PartsOf(from, at).Index().OrderBy(letter => IdOf(from, to, letter.Index)))
                {
                    Append(from.Element, to.Element, part.At);
                }

                return source.EndOf(from, at);
            case FunctorKind.Exponent:
                return AppendElements(from, to, at, from.Size);
            default:
                target.Words.Add(word);
                return AppendElements(from, to, at + 1, word);
        }
    }

    private int AppendElements(Functor from, Functor to, int at, int count)
    {
        for (; count > 0; count--)
        {
            at = Append(from.Element, to.Element, at);
            if (from.HasLabels)
            {
                target.Words.Add(IdOf(from, to, source.Words[at++]));
            }
        }

        return at;
    }
}
