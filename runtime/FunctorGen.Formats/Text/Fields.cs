using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Text;
using FunctorGen.Numbers;

namespace FunctorGen.Formats.Text;

/// <summary>Takes the fields of one line from its start, and knows where each is.</summary>
internal ref struct Fields(ReadOnlySpan<byte> line, long offset)
{
    private static readonly SearchValues<byte> BlankSet = SearchValues.Create(Blanks);
    private static readonly SearchValues<byte> NumberSigns = SearchValues.Create("0123456789./+-"u8);

    private readonly int _length = line.Length;
    private ReadOnlySpan<byte> _rest = line.TrimStart(Blanks);

    public static ReadOnlySpan<byte> Blanks => " \t\r\v\f\u0004\u001A"u8;

    public readonly ReadOnlySpan<byte> Rest => _rest.TrimEnd(Blanks);

    public readonly bool IsDone => _rest.IsEmpty;

    /// <summary>Whether anything comes before the next field.</summary>
    public readonly bool IsIndented => _rest.Length < _length;

    /// <summary>Where the next field starts.</summary>
    public readonly long Offset => offset + _length - _rest.Length;

    public readonly ReadOnlySpan<byte> Peek(scoped ReadOnlySpan<byte> ends = default)
    {
        var word = _rest.IndexOfAny(BlankSet) is >= 0 and var blank ? _rest[..blank] : _rest;
        return !ends.IsEmpty && word.IndexOfAny(ends) is >= 0 and var end ? word[..end] : word;
    }

    /// <summary>The next field, up to a blank or one of the other ends.</summary>
    public ReadOnlySpan<byte> Word(string what, scoped ReadOnlySpan<byte> ends = default) =>
        Peek(ends) is { IsEmpty: false } word ? Take(word.Length) : throw Expected(what);

    /// <summary>A word, or text in double quotes.</summary>
    public string Name(string what)
    {
        if (_rest is not [(byte)'"', .. var inside])
        {
            return Encoding.UTF8.GetString(Word(what));
        }

        return inside.IndexOf((byte)'"') is >= 0 and var close
            ? Encoding.UTF8.GetString(Take(close + 2)[1..^1])
            : throw new ParseException(Offset, "this quote is never closed");
    }

    public ReadOnlySpan<byte> Take(int length)
    {
        var taken = _rest[..length];
        _rest = _rest[length..].TrimStart(Blanks);
        return taken;
    }

    public bool Skip(scoped ReadOnlySpan<byte> text) => _rest.StartsWith(text) && !Take(text.Length).IsEmpty;

    public void Expect(char sign)
    {
        if (!Skip([(byte)sign]))
        {
            throw Expected($"'{sign}'");
        }
    }

    public readonly void ExpectEnd()
    {
        if (!IsDone)
        {
            throw Expected("the end of the line");
        }
    }

    public long Count(string what, ReadOnlySpan<byte> ends = default)
    {
        var word = Peek(ends);
        if (!long.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var count))
        {
            var isNumeral = !word.IsEmpty && !word.ContainsAnyExceptInRange((byte)'0', (byte)'9');
            throw isNumeral ? new ParseException(Offset, $"{TextPosition.Quote(word)} is too large") : Expected(what);
        }

        Take(word.Length);
        return count;
    }

    /// <summary>The number of a state, which must be below <paramref name="count"/>.</summary>
    public T State<T>(T count, ReadOnlySpan<byte> ends = default)
        where T : IBinaryInteger<T>
    {
        var at = Offset;
        return Count("the number of a state", ends) is var state && state < long.CreateTruncating(count)
            ? T.CreateTruncating(state)
            : throw new ParseException(at, $"there is no state {state}; the states are 0 to {count - T.One}");
    }

    public int Choice() => (int)Math.Min(int.MaxValue, Count("the number of a choice"));

    public Weight Number(WeightCache weights, scoped ReadOnlySpan<byte> ends = default)
    {
        var at = Offset;
        if (_rest is [(byte)'[', ..])
        {
            throw new ParseException(at, "interval models are not supported, since their weights are no single numbers");
        }

        return Number(weights, Word("a number", ends), at);
    }

    public static Weight Number(WeightCache weights, ReadOnlySpan<byte> text, long at)
    {
        try
        {
            return weights.Read(text);
        }
        catch (NumberException fault)
        {
            throw new ParseException(at, IsExpression(text, fault) ? $"{fault.Message}; parametric models are not supported" : fault.Message);
        }
    }

    public readonly ParseException Expected(string what) =>
        new(Offset, $"expected {what}, but {(IsDone ? "the line ends" : $"found {TextPosition.Quote(Peek())}")}");

    /// <summary>Whether a text that is no number looks like a term with parameters.</summary>
    private static bool IsExpression(ReadOnlySpan<byte> text, NumberException fault)
    {
        if (text.Contains((byte)',') || text.ContainsAny("*()^"u8))
        {
            return !text.Contains((byte)',');
        }

        var letter = text.IndexOfAnyExcept(NumberSigns);
        var startsName = letter == 0 || (letter > 0 && text[letter - 1] is (byte)'+' or (byte)'-' or (byte)'/');
        return startsName && char.IsAsciiLetter((char)text[letter])
            && fault.Message.EndsWith("not a number", StringComparison.Ordinal) && !Ascii.EqualsIgnoreCase(text, "nan"u8);
    }
}
