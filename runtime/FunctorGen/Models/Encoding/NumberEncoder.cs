using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using FunctorGen.Language;
using FunctorGen.Numbers;
using FunctorGen.Systems;

namespace FunctorGen.Models;

/// <summary>Reads C# numbers as exact ones. Models repeat few weights, so each is worked out once.</summary>
internal sealed class NumberEncoder(Schema schema, double? tolerance, CancellationToken cancellation)
{
    private readonly NumberReader _reader = new(schema.Numbers, tolerance);
    private readonly object?[] _lastCache = new object?[schema.Nodes.Length];

    // Probabilities must be added up, so none takes the short cut.
    private readonly long[] _ownIdsBelow = Array.ConvertAll(schema.Nodes, node => node.Kind == FunctorKind.Distribution ? 0 : NumberReader.OwnIdsBelow(node));

    private Dictionary<(int Node, Type Type), object>? _idleCaches;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsOwnId<T>(int node, T number, out int id)
        where T : INumberBase<T>
    {
        var isWordSized = typeof(T) == typeof(int) || typeof(T) == typeof(long)
            || typeof(T) == typeof(uint) || typeof(T) == typeof(ulong);
        var value = isWordSized ? long.CreateSaturating(number) : -1;
        id = (int)value;
        return (ulong)value < (ulong)_ownIdsBelow[node];
    }

    /// <summary>Whether a constant would come back from its id as another value of its type, as 1.5 would for the decimal 1.50.</summary>
    public bool LosesForm<T>(int node, T number, int id)
        where T : INumberBase<T>
    {
        if (schema.Nodes[node].Kind != FunctorKind.Number || tolerance > 0)
        {
            return false;
        }

        return number switch
        {
            decimal exact => exact.Scale > 0 && exact == Math.Round(exact, exact.Scale - 1),
            double or float => !IdenticalValues.IsCertain(number, T.CreateSaturating(schema.Numbers.ToDouble(id))),
            _ => false,
        };
    }

    public int OfWord(ulong word) => _reader.Words.IdOf(word);

    public Weight Of(int node, Fraction number)
    {
        cancellation.Checkpoint();
        return _reader.Read(schema.Nodes[node], number);
    }

    public Weight Of<T>(int node, T number)
        where T : INumberBase<T>
    {
        if (_lastCache[node] is not Dictionary<T, Weight> cache)
        {
            _lastCache[node] = cache = _lastCache[node] is null ? [] : SwitchCache<T>(node);
        }

        return cache.TryGetValue(number, out var weight) ? weight : cache[number] = Read(node, number);
    }

    /// <summary>Sets aside the cache of a node at which another type of number comes, as the parts of a complex one do.</summary>
    private Dictionary<T, Weight> SwitchCache<T>(int node)
        where T : INumberBase<T>
    {
        _idleCaches ??= [];
        _idleCaches[(node, _lastCache[node]!.GetType())] = _lastCache[node]!;
        return (Dictionary<T, Weight>?)_idleCaches.GetValueOrDefault((node, typeof(Dictionary<T, Weight>))) ?? [];
    }

    private Weight Read<T>(int node, T number)
        where T : INumberBase<T> => number switch
        {
            double real => Printed(node, real, Precision.OfDouble),
            float real => Printed(node, real, Precision.OfFloat),
            decimal real => Of(node, Literal.Parse(Encoding.ASCII.GetBytes(real.ToString(CultureInfo.InvariantCulture))).Value),
            Complex complex => new(schema.Numbers.OfComplex(Of(node, complex.Real).Id, Of(node, complex.Imaginary).Id), 0, 0),
            _ => Of(node, new Fraction(BigInteger.CreateChecked(number), 1)),
        };

    /// <summary>A floating-point number means what its shortest decimal form would mean in a file.</summary>
    private Weight Printed<T>(int node, T number, Precision precision)
        where T : IUtf8SpanFormattable
    {
        cancellation.Checkpoint();
        Span<byte> text = stackalloc byte[32];
        number.TryFormat(text, out var length, "R", CultureInfo.InvariantCulture);
        return _reader.Read(schema.Nodes[node], text[..length], precision);
    }
}
