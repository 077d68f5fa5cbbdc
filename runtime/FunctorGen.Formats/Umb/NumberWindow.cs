using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FunctorGen.Formats.Markov;
using FunctorGen.Language;
using FunctorGen.Numbers;

namespace FunctorGen.Formats.Umb;

/// <summary>One thread's view of a part of an array of numbers.</summary>
internal sealed class NumberWindow(MarkovReading reading, Functor place)
{
    private const int MostKept = 1 << 16;

    private readonly DoubleIds _ids = new(reading.Numbers, reading.Context.Options.Tolerance, place);
    private readonly Window<long> _words = new();
    private readonly Window<int> _converted = new();
    private readonly Window<double> _sizes = new();
    private readonly SequenceTable<long> _rationals = new();
    private readonly ValueList<int> _rationalIds = new();
    private UmbNumbers _source = null!;
    private int _first;
    private int _count;

    private Span<long> Words => _words.Take(_count * _source.Words);

    public NumberWindow Load(UmbNumbers source, int first, int count)
    {
        (_source, _first, _count) = (source, first, count);
        var length = (long)count * source.Words;
        _words.Read(source.Array, (long)first * source.Words, length <= Limits.Words ? (int)length : throw Limits.TooLarge());
        return this;
    }

    public int IdAt(int index)
    {
        try
        {
            var words = Words.Slice(index * _source.Words, _source.Words);
            return _source.IsRational ? RationalOf(words) : _ids.Of(BitConverter.Int64BitsToDouble(words[0]));
        }
        catch (NumberException fault)
        {
            throw Mistake(index, fault.Message);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Span<int> Ids()
    {
        var ids = _converted.Take(_count);
        if (!_source.IsRational && TryConvert(MemoryMarshal.Cast<long, double>(Words), ids))
        {
            return ids;
        }

        for (var index = 0; index < ids.Length; index++)
        {
            ids[index] = IdAt(index);
        }

        return ids;
    }

    /// <summary>The doubles as they are stored, or the nearest to the rationals.</summary>
    public Span<double> Sizes()
    {
        if (!_source.IsRational)
        {
            return MemoryMarshal.Cast<long, double>(Words);
        }

        var sizes = _sizes.Take(_count);
        for (var index = 0; index < sizes.Length; index++)
        {
            sizes[index] = reading.Numbers.ToDouble(IdAt(index));
        }

        return sizes;
    }

    public UmbException Mistake(int index, string cause) => new(_source.Array!.Name, $"at number {_first + index}: {cause}");

    /// <summary>The quick way, which does not know where it failed.</summary>
    private bool TryConvert(ReadOnlySpan<double> values, Span<int> ids)
    {
        try
        {
            Convert(_ids, values, ids);
            return true;
        }
        catch (NumberException)
        {
            return false;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        static void Convert(DoubleIds table, ReadOnlySpan<double> values, Span<int> ids)
        {
            for (var index = 0; index < values.Length; index++)
            {
                ids[index] = table.Of(values[index]);
            }
        }
    }

    private int RationalOf(ReadOnlySpan<long> words)
    {
        if (_rationals.Find(words) is >= 0 and var known)
        {
            return _rationalIds[known];
        }

        if (_rationalIds.Count * words.Length >= MostKept)
        {
            _rationals.Clear();
            _rationalIds.Count = 0;
        }

        var bytes = MemoryMarshal.AsBytes(words);
        var numerator = new BigInteger(bytes[..(bytes.Length / 2)]);
        var denominator = new BigInteger(bytes[(bytes.Length / 2)..], isUnsigned: true);
        var id = denominator.IsZero ? throw new NumberException("its denominator is zero") : _ids.Of(new Fraction(numerator, denominator));
        reading.Numbers.HasMetFractions = true;
        _rationals.Intern(words);
        _rationalIds.Add(id);
        return id;
    }
}
