namespace FunctorGen.Formats.Timbuk;

/// <summary>A rule <c>Symbol(Children) -> Target</c>, as its words: the target, the symbol, the number of children, and those.</summary>
internal readonly ref struct Rule(Span<int> words)
{
    public Span<int> Words { get; } = words;

    public int Target => Words[0];

    public int Symbol => Words[1];

    public Span<int> Children => Words[3..];
}

/// <summary>The rules of a tree automaton, one after the other in one list of words.</summary>
internal sealed class Rules(ValueTable<string> symbols)
{
    public ValueTable<string> Symbols { get; } = symbols;

    public ValueList<int> Words { get; } = new();

    public Enumerator GetEnumerator() => new(Words.Span);

    /// <summary>The distinct rules with their states mapped, less those with a state that is mapped to -1.</summary>
    public Rules Mapped(Func<int, int> image)
    {
        var (mapped, seen) = (new Rules(Symbols), new SequenceTable<int>());
        foreach (var rule in this)
        {
            var copy = new Rule(mapped.Words.Extend(rule.Words.Length));
            rule.Words.CopyTo(copy.Words);
            copy.Words[0] = image(rule.Target);
            foreach (ref var child in copy.Children)
            {
                child = image(child);
            }

            var known = seen.Count;
            if (copy.Target < 0 || copy.Children.Contains(-1) || seen.Intern(copy.Words) < known)
            {
                mapped.Words.Count -= copy.Words.Length;
            }
        }

        return mapped;
    }

    public ref struct Enumerator(Span<int> words)
    {
        private Span<int> _rest = words;

        public Rule Current { get; private set; }

        public bool MoveNext()
        {
            if (_rest.IsEmpty)
            {
                return false;
            }

            Current = new(_rest[..(3 + _rest[2])]);
            _rest = _rest[Current.Words.Length..];
            return true;
        }
    }
}
