using System.Runtime.CompilerServices;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Copar;

/// <summary>
/// Turns the names in one chunk into the codes of <see cref="StateNames"/>. It only reads the shared table, so many can run at once.
/// A name that the table lacks gets a provisional code, which <see cref="Settle"/> makes final later.
/// </summary>
internal sealed unsafe class NameCoder
{
    private readonly StateNames _names;
    private readonly SequenceTable<byte> _unknown = new();
    private readonly ValueList<int> _settled = new();
    private readonly ulong _prefix;
    private readonly ulong _prefixMask;
    private readonly int _prefixLength;
    private readonly NameWatch? _watch;
    private CoparScanner _scan = null!;

    /// <param name="names">The shared table.</param>
    /// <param name="watch">Sees every name, to find the place of one that is at fault.</param>
    public NameCoder(StateNames names, NameWatch? watch = null)
    {
        (_names, _watch) = (names, watch);

        // With no mask, a prefix of 1 never matches, and every name takes the general path.
        _prefix = 1;
        if (watch is null && names.Prefix.Length <= sizeof(ulong))
        {
            _prefixLength = names.Prefix.Length;
            _prefix = names.Prefix.Reverse().Aggregate(0UL, (bits, character) => (bits << 8) | character);
            _prefixMask = _prefixLength == 0 ? 0 : ulong.MaxValue >> (64 - (8 * _prefixLength));
        }
    }

    /// <summary>Returns what is wrong with a name where it stands, or null.</summary>
    public delegate string? NameWatch(ReadOnlySpan<byte> name, bool isDefinition);

    /// <summary>The highest number of any numbered name so far.</summary>
    public int HighestNumber { get; private set; } = -1;

    public bool HasProvisionalCodes => _unknown.Count > 0;

    public void Begin(CoparScanner scan)
    {
        _scan = scan;
        _unknown.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte* Read(byte* at, out int code, bool isDefinition)
    {
        if ((Digits.Peek(at) & _prefixMask) == _prefix)
        {
            var start = at + _prefixLength;
            var digits = Digits.Read(start, out var number);
            if (digits > 0 && CoparSyntax.EndsName(start[digits]) && (*start != '0' || digits == 1))
            {
                if (number > HighestNumber)
                {
                    HighestNumber = number;
                }

                code = number;
                return start + digits;
            }
        }

        return ReadAny(at, out code, isDefinition);
    }

    /// <summary>Adds the new names to the shared table. No other thread may be reading it.</summary>
    public void Settle()
    {
        _settled.Count = 0;
        for (var i = 0; i < _unknown.Count; i++)
        {
            _settled.Add(~_names.Spelt.Intern(_unknown[i]));
        }
    }

    /// <summary>The final code for one that <see cref="Read"/> gave. Provisional codes count up from the least integer.</summary>
    public int Final(int code) => code < int.MinValue / 2 ? _settled[code - int.MinValue] : code;

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private byte* ReadAny(byte* at, out int code, bool isDefinition)
    {
        at = _scan.SkipBlanks(at);
        var name = _scan.NameAt(at);
        if (name.IsEmpty)
        {
            throw _scan.Expected(at, "the name of a state");
        }

        if (_watch?.Invoke(name, isDefinition) is { } fault)
        {
            throw _scan.Mistake(at, fault);
        }

        code = _names.NumberOf(name);
        if (code < 0)
        {
            var known = _names.Spelt.Find(name);
            code = known >= 0 ? ~known : int.MinValue + _unknown.Intern(name);
        }

        HighestNumber = Math.Max(HighestNumber, code);
        return at + name.Length;
    }
}
