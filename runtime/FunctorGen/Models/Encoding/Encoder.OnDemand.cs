using System.Runtime.CompilerServices;

namespace FunctorGen.Models;

// One state at a time, with its collections cut short if the caller needs no more.
public sealed partial class Encoder<TState>
{
    private int _mostItems = int.MaxValue;
    private bool _isCutShort;

    StateReading ISortEncoder.Read(int index, int mostItems)
    {
        // An exponent has no word for its length, so it must stay whole.
        _mostItems = Math.Max(mostItems, _description.Model.MostLetters);
        (_current, _isCutShort) = (index, false);
        (_words.Count, _otherReferences.Count) = (0, 0);
        _remembered.Clear();
        _description.Model.Encode(_roster.States[index], this);

        var sorts = new int[_words.Count];
        Array.Fill(sorts, _sort);
        foreach (var (position, sort) in _otherReferences.Span)
        {
            sorts[position] = sort;
        }

        return new(_description.Schema, _words.Span.ToArray(), sorts, _isCutShort ? _mostItems : int.MaxValue);
    }

    internal StateId IdOf(TState state) => new(_sort, _roster.IndexOf(state));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<T> Limited<T>(ReadOnlySpan<T> items)
    {
        if (items.Length <= _mostItems)
        {
            return items;
        }

        _isCutShort = true;
        return items[.._mostItems];
    }

    /// <summary>Enumerates one item past the limit, which tells whether there are more.</summary>
    private ReadOnlySpan<T> LimitedCopy<T>(IEnumerable<T> items) =>
        _mostItems == int.MaxValue ? items.ToArray() : Limited<T>(items.Take(_mostItems + 1).ToArray());
}
