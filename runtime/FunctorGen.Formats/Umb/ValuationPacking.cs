using System.Globalization;
using System.Numerics;
using System.Text;
using FunctorGen.Formats.Markov;

namespace FunctorGen.Formats.Umb;

/// <summary>Packs the text of a .sta file. The type of each variable is told from its values.</summary>
internal static class ValuationPacking
{
    /// <summary>Null unless every state has a truth value or a number for every variable.</summary>
    public static PackedValuations? Of(Valuations valuations, int states)
    {
        if (valuations is PackedValuations packed)
        {
            return packed;
        }

        var names = Split(valuations.Variables);
        var types = new UmbType?[names.Length];
        for (var state = 0; state < states; state++)
        {
            var values = ValuesOf(valuations, state);
            for (var index = 0; index < names.Length; index++)
            {
                types[index] = values.Length == names.Length ? Widened(types[index], TypeOf(values[index])) : null;
                if (types[index] is null)
                {
                    return null;
                }
            }
        }

        var bits = (int)types.Sum(type => type!.Bits);
        var size = (bits + 7) / 8;
        if (bits is 0 or > UmbType.MostBits || (long)states * size > Limits.Words)
        {
            return null;
        }

        var bytes = new byte[states * size];
        for (var state = 0; state < states; state++)
        {
            Pack(ValuesOf(valuations, state), types!).TryWriteBytes(bytes.AsSpan(state * size, size), out _, isUnsigned: true);
        }

        List<UmbVariable?> variables = [.. names.Zip(types, (name, type) => new UmbVariable(name, type))];
        if (bits % 8 > 0)
        {
            variables.Add(new(null, null, (uint)(8 - (bits % 8))));
        }

        return new(new(Unique: false, null, [new(variables)]), bytes, null, []);
    }

    private static string[] Split(string tuple) =>
        tuple.Trim().Trim('(', ')').Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private static string[] ValuesOf(Valuations valuations, int state) => Split(Encoding.UTF8.GetString(valuations[state]));

    private static UmbType? TypeOf(string value)
    {
        if (value is "true" or "false")
        {
            return new(UmbType.Bool, 1);
        }

        if (long.TryParse(value, CultureInfo.InvariantCulture, out var whole))
        {
            return new(UmbType.Signed, (uint)new BigInteger(whole).GetBitLength() + 1);
        }

        return double.TryParse(value, CultureInfo.InvariantCulture, out _) ? new(UmbType.Double, 64) : null;
    }

    /// <summary>A type for the values so far and for one more, or null if there is none.</summary>
    private static UmbType? Widened(UmbType? known, UmbType? next)
    {
        if (known is null || next is null)
        {
            return next;
        }

        if (known.Type == next.Type)
        {
            return known.Bits >= next.Bits ? known : next;
        }

        return known.Type == UmbType.Bool || next.Type == UmbType.Bool ? null : new(UmbType.Double, 64);
    }

    private static BigInteger Pack(string[] values, UmbType[] types)
    {
        var (packed, at) = (BigInteger.Zero, 0);
        foreach (var (value, type) in values.Zip(types))
        {
            var bits = type.Type switch
            {
                UmbType.Bool => value == "true" ? 1 : 0,
                UmbType.Signed => long.Parse(value, CultureInfo.InvariantCulture),
                _ => BitConverter.DoubleToInt64Bits(double.Parse(value, CultureInfo.InvariantCulture)),
            };
            packed |= (bits & ((BigInteger.One << (int)type.Bits) - 1)) << at;
            at += (int)type.Bits;
        }

        return packed;
    }
}
