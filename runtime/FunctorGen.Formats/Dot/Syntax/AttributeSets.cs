using System.Text;

namespace FunctorGen.Formats.Dot;

/// <summary>Numbers the sets of attributes of a graph. Most edges share theirs with many others, so what a set means is worked out once.</summary>
internal sealed class AttributeSets
{
    public const int None = 0;

    /// <summary>Setting one takes time for all the others.</summary>
    public const int MostInOne = 1000;

    private readonly SequenceTable<byte> _texts = new();
    private readonly SequenceTable<Attribute> _sets = new();
    private readonly ValueList<Attribute> _draft = new();
    private readonly int _label;

    public AttributeSets()
    {
        _sets.Intern([]);
        _label = _texts.Intern("label"u8);
    }

    public int Count => _sets.Count;

    /// <summary>How many attributes the set has that is being made.</summary>
    public int DraftSize => _draft.Count;

    public int TextId(ReadOnlySpan<byte> text) => _texts.Intern(text);

    /// <summary>Starts a new set as a copy of another.</summary>
    public void Begin(int set)
    {
        _draft.Count = 0;
        _draft.Add(_sets[set]);
    }

    public void Set(int name, TokenKind kind, int value)
    {
        var place = 0;
        while (place < _draft.Count && _draft[place].Name < name)
        {
            place++;
        }

        if (place == _draft.Count || _draft[place].Name != name)
        {
            _draft.Add(default(Attribute));
            _draft.From(place)[..^1].CopyTo(_draft.From(place + 1));
        }

        _draft[place] = new(name, kind, value);
    }

    public int End() => _sets.Intern(_draft.Span);

    /// <summary>One set with the values of another in place of its own.</summary>
    public int Overlaid(int under, int over)
    {
        if (under == None || over == None)
        {
            return under + over;
        }

        Begin(under);
        foreach (var (name, kind, value) in _sets[over])
        {
            Set(name, kind, value);
        }

        return End();
    }

    public Token? LabelIn(int set) => _sets[set] is [var first, ..] && first.Name == _label ? ValueOf(first) : null;

    public Token? Find(int set, ReadOnlySpan<byte> name)
    {
        foreach (var attribute in _sets[set])
        {
            if (_texts[attribute.Name].SequenceEqual(name))
            {
                return ValueOf(attribute);
            }
        }

        return null;
    }

    /// <summary>The number of the set less its label, which far fewer sets differ in.</summary>
    public int WithoutLabel(int set)
    {
        var attributes = _sets[set];
        if (attributes is not [var first, ..] || first.Name != _label)
        {
            return set;
        }

        _draft.Count = 0;
        _draft.Add(attributes[1..]);
        return End();
    }

    /// <summary>The attributes of a set, by their names.</summary>
    public SortedDictionary<string, Token> All(int set) =>
        new(_sets[set].ToArray().ToDictionary(attribute => Encoding.UTF8.GetString(_texts[attribute.Name]), ValueOf), StringComparer.Ordinal);

    /// <summary>A set with one more attribute.</summary>
    public int With(int set, ReadOnlySpan<byte> name, Token value)
    {
        Begin(set);
        Set(TextId(name), value.Kind, TextId(Encoding.UTF8.GetBytes(value.Text)));
        return End();
    }

    private Token ValueOf(Attribute attribute) => new(attribute.Kind, Encoding.UTF8.GetString(_texts[attribute.Value]));

    private readonly record struct Attribute(int Name, TokenKind Kind, int Value);
}
