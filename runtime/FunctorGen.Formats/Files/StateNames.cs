using System.Globalization;
using System.Text;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Files;

/// <summary>
/// The names of a file's states. Most files number theirs, as in <c>s0</c>, <c>s1</c> and so on, and such a name is kept as its number alone.
/// A name's code is that number, or else the complement of its index in a table of spelt names.
/// </summary>
internal sealed class StateNames(byte[] prefix)
{
    private const int MostDigits = 9;

    // The code of each state. Null as long as the codes count up from the first.
    private ValueList<int>? _codes;
    private int _first;

    /// <summary>What stands before the number of a numbered name.</summary>
    public byte[] Prefix { get; } = prefix;

    public SequenceTable<byte> Spelt { get; init; } = new();

    public int Count { get; private set; }

    /// <summary>Whether each state's code is its own number.</summary>
    public bool AreInOrder => _codes is null && _first == 0;

    public bool AreConsecutive => _codes is null;

    public string this[int state] => Encoding.UTF8.GetString(TextOf(CodeOf(state)));

    public static StateNames Numbers(int count) => new([]) { Count = count };

    /// <summary>The names <c>s0</c>, <c>s1</c> and so on.</summary>
    public static StateNames Lettered(int count) => new([(byte)'s']) { Count = count };

    public int CodeOf(int state) => _codes is null ? _first + state : _codes[state];

    /// <summary>The number of a numbered name, or -1. Leading zeros make another name.</summary>
    public int NumberOf(ReadOnlySpan<byte> name) =>
        name.StartsWith(Prefix) && name[Prefix.Length..] is { Length: > 0 and <= MostDigits } digits && digits is not [(byte)'0', _, ..]
        && !digits.ContainsAnyExceptInRange((byte)'0', (byte)'9') ? int.Parse(digits, CultureInfo.InvariantCulture) : -1;

    public byte[] TextOf(int code) => code < 0 ? Spelt[~code].ToArray() : [.. Prefix, .. Encoding.ASCII.GetBytes(code.ToString(CultureInfo.InvariantCulture))];

    public void Add(int code)
    {
        _first = Count == 0 ? Math.Max(code, 0) : _first;
        if (_codes is null && code != _first + Count)
        {
            _codes = new();
            for (var state = 0; state < Count; state++)
            {
                _codes.Add(_first + state);
            }
        }

        _codes?.Add(code);
        Count++;
    }

    /// <summary>The state of a name, or -1. It takes linear time, and serves the few names of a command line.</summary>
    public int Find(string name)
    {
        if (CodeOf(name) is not { } code)
        {
            return -1;
        }

        return _codes?.Span.IndexOf(code) ?? (code >= _first && code - _first < Count ? code - _first : -1);
    }

    /// <summary>Null for a name that is neither numbered nor in the table.</summary>
    public int? CodeOf(string name)
    {
        var text = Encoding.UTF8.GetBytes(name);
        if (Spelt.Find(text) is >= 0 and var index)
        {
            return ~index;
        }

        return NumberOf(text) is >= 0 and var number ? number : null;
    }

    /// <summary>The names of some of the states, as those of a new system.</summary>
    public StateNames Of(int[] states)
    {
        var names = new StateNames(Prefix) { Spelt = Spelt };
        Array.ForEach(states, state => names.Add(CodeOf(state)));
        return names;
    }

    public void Write(int state, TextOutput output)
    {
        var code = CodeOf(state);
        if (code < 0)
        {
            output.Write(Spelt[~code]);
            return;
        }

        (Prefix.Length == 0 ? output : output.Write(Prefix)).Write(code);
    }
}
