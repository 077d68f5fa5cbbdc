using System.Runtime.CompilerServices;
using System.Text;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Timbuk;

/// <summary>
/// Parses the rules of a chunk. It only reads the shared table of names, so many can run at once.
/// A name that the table lacks gets a negative code, which <see cref="AddTo"/> makes final.
/// </summary>
internal sealed class RuleParser(SequenceTable<byte> states, ValueTable<string> symbols) : IChunkParser
{
    private const int MostChildren = 1000;

    private readonly Rules _rules = new(symbols);
    private readonly SequenceTable<byte> _unknown = new();
    private readonly SequenceTable<byte> _symbolTexts = new();
    private readonly ValueList<int> _symbols = new();

    public void Parse(Chunk chunk)
    {
        _rules.Words.Count = 0;
        _unknown.Clear();
        for (var at = 0; at < chunk.Length;)
        {
            var rest = chunk.Text[at..];
            var line = rest.IndexOf((byte)'\n') is >= 0 and var end ? rest[..end] : rest;
            var start = _rules.Words.Count;
            if (!TryUsual(line.TrimEnd((byte)'\r')))
            {
                _rules.Words.Count = start;
                ParseAny(new(line, chunk.Offset + at));
            }

            at += line.Length + 1;
        }
    }

    /// <summary>Adds the rules, and their new names to the shared table. No other thread may be reading it.</summary>
    public void AddTo(Rules all)
    {
        foreach (var rule in _rules)
        {
            foreach (ref var child in rule.Children)
            {
                child = Final(child);
            }

            rule.Words[0] = Final(rule.Target);
        }

        all.Words.Add(_rules.Words.Span);
    }

    /// <summary>The length of the name at the start of a text, which a blank, a bracket or a comma ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int NameLength(ReadOnlySpan<byte> text)
    {
        var length = 0;
        while (length < text.Length && text[length] > ',')
        {
            length++;
        }

        return length;
    }

    private int Final(int code) => code >= 0 ? code : states.Intern(_unknown[~code]);

    private int StateOf(ReadOnlySpan<byte> name) => states.Find(name) is >= 0 and var known ? known : ~_unknown.Intern(name);

    private int SymbolOf(ReadOnlySpan<byte> name)
    {
        var known = _symbolTexts.Intern(name);
        if (known == _symbols.Count)
        {
            lock (symbols)
            {
                _symbols.Add(symbols.IdOf(Encoding.UTF8.GetString(name)));
            }
        }

        return _symbols[known];
    }

    /// <summary>Reads <c>f(p,q) -> r</c>, perhaps with a blank after each comma, and leaves all else, right or wrong, to <see cref="ParseAny"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryUsual(ReadOnlySpan<byte> line)
    {
        var words = _rules.Words;
        var (start, length) = (words.Count, NameLength(line));
        if (length == 0 || line[..length].Contains((byte)'>'))
        {
            return false;
        }

        words.Add([0, SymbolOf(line[..length]), 0]);
        var rest = line[length..];
        for (var sign = (byte)'('; rest.StartsWith([sign]) && words[start + 2] < MostChildren; sign = (byte)',', words[start + 2]++)
        {
            rest = rest[(rest is [_, (byte)' ', ..] ? 2 : 1)..];
            if ((length = NameLength(rest)) == 0)
            {
                return false;
            }

            words.Add(StateOf(rest[..length]));
            rest = rest[length..];
        }

        var arrow = words[start + 2] == 0 ? " -> "u8 : ") -> "u8;
        if (!rest.StartsWith(arrow) || rest.Length == arrow.Length || NameLength(rest[arrow.Length..]) < rest.Length - arrow.Length)
        {
            return false;
        }

        words[start] = StateOf(rest[arrow.Length..]);
        return true;
    }

    private void ParseAny(Fields fields)
    {
        if (fields.IsDone)
        {
            return;
        }

        var words = _rules.Words;
        var (start, arrow) = (words.Count, fields.Peek("("u8).IndexOf("->"u8));
        if (arrow == 0)
        {
            throw fields.Expected("a symbol");
        }

        words.Add([0, SymbolOf(arrow > 0 ? fields.Take(arrow) : fields.Word("a symbol", "(),"u8)), 0]);
        for (var isOpen = fields.Skip("("u8); isOpen && !fields.Skip(")"u8); words[start + 2]++)
        {
            if (words[start + 2] > 0 && !fields.Skip(","u8))
            {
                throw fields.Expected("',' or ')'");
            }

            if (words[start + 2] == MostChildren)
            {
                throw new ParseException(fields.Offset, $"a rule has at most {MostChildren} children");
            }

            words.Add(StateOf(fields.Word("a state", "(),"u8)));
        }

        words[start] = fields.Skip("->"u8) ? StateOf(fields.Word("a state", "(),"u8)) : throw fields.Expected("'->'");
        fields.ExpectEnd();
    }
}
