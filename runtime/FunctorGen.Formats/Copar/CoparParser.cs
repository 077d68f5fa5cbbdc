using System.Globalization;
using System.Runtime.CompilerServices;
using FunctorGen.Formats.Text;
using FunctorGen.Language;
using FunctorGen.Numbers;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Copar;

/// <summary>
/// Parses chunks of a CoPaR file straight into encoded words, in which successors are still the codes of their names.
/// Each method takes a position and returns the one after what it read.
/// </summary>
internal sealed unsafe class CoparParser(Functor functor, NumberReader numbers, NameCoder names, int injectionBase, StateBatch states) : IChunkParser
{
    private readonly CoparStep _root = new(functor, numbers);
    private readonly CoparScanner _scan = new()
    {
        HasDecimals = functor.Nodes().Any(node => node.Numbers is NumberSet.Rationals or NumberSet.Reals or NumberSet.Complex),
    };

    private readonly ValueList<(int Letter, int Start, int Length)> _letters = new();
    private int* _first;
    private int* _out;

    public NameCoder Names { get; } = names;

    /// <summary>Each is named by the code of its name.</summary>
    public StateBatch States { get; } = states;

    /// <summary>Whether the last mistake was an <c>inj 0</c> where cases count from 1.</summary>
    public bool MetInjectionZero { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Parse(Chunk chunk)
    {
        // Every word takes at least one byte of text, so the output cannot overflow.
        States.Clear();
        States.Words.Reserve(chunk.Buffer.Length);
        _letters.Count = 0;
        Names.Begin(_scan);
        fixed (byte* text = chunk.Buffer)
        fixed (int* words = States.Words.Items)
        {
            _scan.Begin(text, chunk);
            _first = _out = words;
            for (var at = _scan.SkipBlanks(text); at < _scan.End; at = _scan.SkipBlanks(at + (*at == '\n' ? 1 : 0)))
            {
                _scan.Statement = null;
                var afterName = Names.Read(at, out var code, isDefinition: true);
                _scan.Statement = at;
                at = Value(_root, _scan.Expect(afterName, ':', "':' after the name of a state"));
                States.EndState(code, (int)(_out - words));
            }
        }

        States.Words.Count = States.StartOf(States.Count);
        if (!Names.HasProvisionalCodes)
        {
            States.Pack();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte* Value(CoparStep step, byte* at) => step.Kind switch
    {
        FunctorKind.State => Names.Read(at, out *_out++, isDefinition: false),
        FunctorKind.Number or FunctorKind.Finite => Constant(step, at, out *_out++),
        FunctorKind.Product => Tuple(step, at),
        _ => Compound(step, at),
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private byte* Compound(CoparStep step, byte* at) => step.Kind switch
    {
        FunctorKind.Sum => Injection(step, at),
        FunctorKind.Exponent => Letters(step, at),
        _ => Elements(step, at),
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private byte* Tuple(CoparStep step, byte* at)
    {
        var (scan, parts) = (_scan, step.Parts);
        at = scan.Expect(at, '(', step.Opening);
        for (var i = 0; ;)
        {
            at = Value(parts[i], at);
            if (++i == parts.Length)
            {
                return *at == ')' ? at + 1 : scan.Expect(at, ')', "')' to end the tuple");
            }

            at = scan.Expect(at, ',', "',' and a further part of the tuple");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private byte* Elements(CoparStep step, byte* at)
    {
        var (scan, element, hasWeights) = (_scan, step.Parts[0], step.Weights is not null);
        var close = step.Kind == FunctorKind.List ? ']' : '}';
        var start = at;
        at = scan.SkipBlanks(scan.Expect(at, (char)(close - 2), step.Opening));
        var length = _out++;
        var count = 0;
        var total = default(ProbabilityTotal);
        for (; *at != close; count++)
        {
            at = Value(element, count == 0 ? at : scan.Expect(at, ',', close == ']' ? "',' or ']'" : "',' or '}'"));
            if (hasWeights)
            {
                at = scan.Expect(at, ':', "':' and a weight");
                at = step.Kind == FunctorKind.Distribution ? Probability(step, at, ref total) : Constant(step, at, out *_out++);
            }

            at = scan.SkipBlanks(at);
        }

        *length = count;
        return step.Kind != FunctorKind.Distribution || total.IsOne ? at + 1 : throw scan.Mistake(scan.SkipBlanks(start), total.Fault);
    }

    private byte* Injection(CoparStep step, byte* at)
    {
        at = _scan.SkipBlanks(at);
        if (!_scan.NameAt(at).StartsWith("inj"u8))
        {
            throw _scan.Expected(at, $"'inj' and the number of a case of {CoparStep.Shown(step.Node)}");
        }

        at = _scan.SkipBlanks(at + 3);
        var digits = Digits.Read(at, out var number);
        if (digits == 0 || (uint)(number - injectionBase) >= (uint)step.Parts.Length)
        {
            MetInjectionZero = digits > 0 && number == 0;
            throw _scan.Expected(at, $"the number of a case, from {injectionBase} to {injectionBase + step.Parts.Length - 1}");
        }

        var summand = step.Parts[*_out++ = number - injectionBase];
        at = _scan.SkipBlanks(at + digits);
        return *at == '(' && summand.Kind != FunctorKind.Product ? _scan.Expect(Value(summand, at + 1), ')', "')'") : Value(summand, at);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private byte* Letters(CoparStep step, byte* at)
    {
        var (scan, element, size) = (_scan, step.Parts[0], step.Node.Size);
        var start = at;
        at = scan.SkipBlanks(scan.Expect(at, '{', step.Opening));
        var (count, inOrder, firstListed) = (0, 0, _letters.Count);
        for (; *at != '}'; count++)
        {
            at = Constant(step, count == 0 ? at : scan.Expect(at, ',', "',' or '}'"), out var letter);
            var value = _out;
            at = scan.SkipBlanks(Value(element, scan.Expect(at, ':', "':' after the letter")));
            if (letter == count && inOrder == count)
            {
                inOrder++;
            }
            else
            {
                _letters.Add((letter, (int)(value - _first), (int)(_out - value)));
            }
        }

        if (inOrder < Math.Max(count, size))
        {
            SortLetters(step.Node, inOrder, firstListed, start);
        }

        return at + 1;
    }

    /// <summary>Puts the values that came out of order into the order of their letters, and checks that each letter has one.</summary>
    private void SortLetters(Functor exponent, int inOrder, int firstListed, byte* start)
    {
        var listed = _letters.From(firstListed);
        var from = listed.IsEmpty ? 0 : listed[0].Start;
        listed.Sort(static (left, right) => left.Letter.CompareTo(right.Letter));
        for (var i = 0; i < Math.Max(listed.Length, exponent.Size - inOrder); i++)
        {
            if (i == listed.Length || listed[i].Letter != inOrder + i)
            {
                var fault = i < listed.Length && listed[i].Letter < inOrder + i
                    ? $"the letter {exponent.NameOf(listed[i].Letter)} is given twice"
                    : $"the letter {exponent.NameOf(inOrder + i)} is missing";
                throw _scan.Mistake(_scan.SkipBlanks(start), fault);
            }
        }

        var unsorted = States.Words.Items.AsSpan(from, (int)(_out - _first) - from).ToArray();
        _out = _first + from;
        foreach (var (_, valueStart, length) in listed)
        {
            unsorted.AsSpan(valueStart - from, length).CopyTo(new(_out, length));
            _out += length;
        }

        _letters.Count = firstListed;
    }

    /// <summary>Reads a constant, a letter or a weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private byte* Constant(CoparStep step, byte* at, out int word)
    {
        var digits = Digits.Read(at, out var number);
        word = number;
        return digits > 0 && number < step.OwnIdsBelow && CoparSyntax.EndsNumber(at[digits]) ? at + digits : UnusualConstant(step, at, out word);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private byte* UnusualConstant(CoparStep step, byte* at, out int word)
    {
        if (step.Weights is not null)
        {
            word = Number(step, at, out at).Id;
            return at;
        }

        at = _scan.SkipBlanks(at);
        var name = _scan.NameAt(at);
        word = step.Names?.Find(name)
            ?? (int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number < step.Node.Size ? number : -1);
        return word >= 0 ? at + name.Length : throw _scan.Expected(at, Choices(step.Node));
    }

    private static string Choices(Functor node) => node switch
    {
        { Names: { } names } => $"one of {string.Join(", ", names.Take(8))}{(names.Length > 8 ? ", …" : "")}",
        { Size: 1 } => "0",
        _ => $"a number from 0 to {node.Size - 1}",
    };

    private byte* Probability(CoparStep step, byte* at, ref ProbabilityTotal total)
    {
        var weight = Number(step, at, out at);
        total.Add(weight);
        *_out++ = weight.Id;
        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Weight Number(CoparStep step, byte* at, out byte* after)
    {
        at = _scan.SkipBlanks(at);
        var text = _scan.NumberAt(at, out after);
        try
        {
            return text.IsEmpty ? throw _scan.Expected(at, PlainEnglish.Number(step.Node.Numbers)) : step.Weights!.Read(text);
        }
        catch (NumberException fault)
        {
            throw _scan.Mistake(at, fault.Message);
        }
    }
}
