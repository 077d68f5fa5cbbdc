using System.Globalization;
using System.Numerics;
using System.Text;
using FunctorGen.Formats.Markov;

namespace FunctorGen.Formats.Umb;

/// <summary>The values of variables as UMB packs them. They become text only for a format that needs it.</summary>
internal sealed class PackedValuations : Valuations
{
    private const string Absent = "?";

    private readonly int[] _sizes;
    private readonly int[]? _starts;

    /// <param name="layout">The variables of each class.</param>
    /// <param name="bytes">The valuations, one after the other.</param>
    /// <param name="classes">The class of each, or null if all have the first.</param>
    /// <param name="strings">The values of strings.</param>
    public PackedValuations(UmbValuationLayout layout, byte[] bytes, uint[]? classes, string[] strings)
        : base($"({string.Join(',', NamesIn(layout))})")
    {
        (Layout, Bytes, Classes, Strings) = (layout, bytes, classes, strings);
        _sizes = SizesOf(layout);
        var end = 0;
        _starts = classes is null ? null : Array.ConvertAll(classes, kind => (end += _sizes[kind]) - _sizes[kind]);
    }

    public UmbValuationLayout Layout { get; }

    public byte[] Bytes { get; }

    public uint[]? Classes { get; }

    public string[] Strings { get; }

    private string[] Names => field ??= [.. NamesIn(Layout)];

    public override ReadOnlySpan<byte> this[int state]
    {
        get
        {
            var values = new Dictionary<string, string>();
            var (bits, at) = (new BigInteger(BytesOf(state), isUnsigned: true), 0);
            foreach (var variable in Layout.Classes![ClassOf(state)]!.Variables!)
            {
                if (variable!.Name is { } name)
                {
                    values[name] = Show(variable, bits >> at);
                }

                at += (int)BitsOf(variable);
            }

            return Encoding.UTF8.GetBytes($"({string.Join(',', Names.Select(name => values.GetValueOrDefault(name, Absent)))})");
        }
    }

    public static PackedValuations Read(UmbArchive archive, UmbValuationLayout layout, int states)
    {
        var sizes = SizesOf(layout);
        var classes = archive.Has(UmbNames.ValuationClasses) ? archive.ReadAll<uint>(UmbNames.ValuationClasses, states) : null;
        if (classes.AsSpan().IndexOfAnyExceptInRange(0u, (uint)sizes.Length - 1) is >= 0 and var stray)
        {
            throw new UmbException(UmbNames.ValuationClasses, $"at number {stray}: there is no class {classes![stray]}");
        }

        var length = classes?.Sum(kind => (long)sizes[kind]) ?? (long)states * sizes[0];
        var count = UmbLayout.Count(layout.Strings ?? 0, "#strings", archive.Length);
        var strings = count == 0 ? [] : archive.ReadStrings(UmbNames.ValuationFolder, count);
        return new(layout, length == 0 ? [] : archive.ReadAll<byte>(UmbNames.Valuations, length), classes, strings);
    }

    public override Valuations Of(int[] states)
    {
        var bytes = new ValueList<byte>();
        foreach (var state in states)
        {
            bytes.Add(BytesOf(state));
        }

        return new PackedValuations(Layout, bytes.Span.ToArray(), Classes is null ? null : Array.ConvertAll(states, state => Classes[state]), Strings);
    }

    private static IEnumerable<string> NamesIn(UmbValuationLayout layout) =>
        layout.Classes!.SelectMany(kind => kind!.Variables!).Select(variable => variable!.Name).OfType<string>().Distinct();

    /// <summary>The bytes of a valuation of each class. This checks the layout, which the other members then trust.</summary>
    private static int[] SizesOf(UmbValuationLayout layout)
    {
        return layout.Classes is [_, ..] classes ? [.. classes.Select(SizeOf)] : throw UmbIndex.Mistake("the valuations have no class");

        static int SizeOf(UmbValuationClass? kind)
        {
            var bits = kind?.Variables?.Sum(BitsOf);
            return bits % 8 == 0 && bits <= UmbType.MostBits
                ? (int)(bits / 8)
                : throw UmbIndex.Mistake($"the variables of a valuation must fill whole bytes, and at most {UmbType.MostBits} bits");
        }
    }

    private static long BitsOf(UmbVariable? variable)
    {
        if (variable is { Name: null, Padding: { } padding })
        {
            return padding;
        }

        var isKnown = variable is { Name: not null, Type.Bits: > 0 } && variable.Type.Type switch
        {
            UmbType.Bool or UmbType.Signed or UmbType.Unsigned => true,
            UmbType.Double or UmbType.String => variable.Type.Bits == 64,
            UmbType.Rational => variable.Type.Bits % 2 == 0,
            _ => false,
        };
        return isKnown
            ? variable!.Type!.Bits + (variable.IsOptional == true ? 1L : 0L)
            : throw UmbIndex.Mistake("a variable of the valuations has no name, or a type that it may not have");
    }

    private static BigInteger Unsigned(BigInteger bits, int size) => bits & ((BigInteger.One << size) - 1);

    private static BigInteger Signed(BigInteger bits, int size) => Unsigned(bits, size - 1) - (bits & (BigInteger.One << (size - 1)));

    private int ClassOf(int state) => (int)(Classes?[state] ?? 0);

    private ReadOnlySpan<byte> BytesOf(int state) => Bytes.AsSpan(_starts?[state] ?? state * _sizes[0], _sizes[ClassOf(state)]);

    /// <summary>The value in the lowest bits.</summary>
    private string Show(UmbVariable variable, BigInteger bits)
    {
        if (variable.IsOptional == true && bits.IsEven)
        {
            return Absent;
        }

        var size = (int)variable.Type!.Bits;
        var value = Unsigned(bits >> (variable.IsOptional == true ? 1 : 0), size);
        var (offset, culture) = (variable.Offset ?? 0, CultureInfo.InvariantCulture);
        return variable.Type.Type switch
        {
            UmbType.Bool => value.IsZero ? "false" : "true",
            UmbType.Signed => (Signed(value, size) + offset).ToString(culture),
            UmbType.Unsigned => (value + offset).ToString(culture),
            UmbType.Double => BitConverter.UInt64BitsToDouble((ulong)value).ToString("R", culture),
            UmbType.Rational => string.Create(culture, $"{Signed(value, size / 2)}/{value >> (size / 2)}"),
            _ => value < Strings.Length ? $"\"{Strings[(int)value].ReplaceLineEndings(" ")}\"" : Absent,
        };
    }
}
