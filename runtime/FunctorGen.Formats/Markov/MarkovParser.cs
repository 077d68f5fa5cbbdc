using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using FunctorGen.Formats.Text;
using FunctorGen.Numbers;

namespace FunctorGen.Formats.Markov;

/// <summary>What the parsers of PRISM's and Storm's transitions share. Each serves one thread.</summary>
internal abstract unsafe class MarkovParser : IChunkParser
{
    private readonly TokenCache<Weight> _recentWeights = new();
    private readonly TokenCache<Tail> _recentTails = new();
    private readonly Dictionary<string, int> _actions = [];

    // Where lines go while their order is not trusted.
    private ValueList<Line>? _unsorted;
    private int _unnumberedChoices;
    private Tail _longTail;

    protected MarkovParser(MarkovReading reading)
    {
        Reading = reading;
        Runs = reading.NewRuns();
        Weights = new(new NumberReader(reading.Numbers, reading.Context.Options.Tolerance), FileFunctors.Probability);
    }

    public StateRuns Runs { get; }

    /// <summary>The initial states that the chunk names.</summary>
    public List<int> Initial { get; } = [];

    /// <summary>The highest state that any line so far has named, and where.</summary>
    public (int State, long Offset) Highest { get; private set; } = (-1, 0);

    /// <summary>Where the transitions end, if that is inside the chunk.</summary>
    public long? End { get; protected set; }

    protected MarkovReading Reading { get; }

    protected WeightCache Weights { get; }

    /// <summary>The start of the lines of the last state, where each line that starts with a digit starts with its state.</summary>
    public static int LastState(ReadOnlySpan<byte> text)
    {
        ReadOnlySpan<byte> last = [];
        var cut = 0;
        for (var end = ChunkReader.AtLineEnd(text); end > 0;)
        {
            var start = ChunkReader.AtLineEnd(text[..(end - 1)]);
            var line = text[start..end].TrimStart(Fields.Blanks);
            var state = line[..line.IndexOfAnyExceptInRange((byte)'0', (byte)'9')];
            if (!state.IsEmpty && !last.IsEmpty && !state.SequenceEqual(last))
            {
                return cut;
            }

            if (!state.IsEmpty)
            {
                last = state;
                cut = start;
            }

            end = start;
        }

        return 0;
    }

    public void Parse(Chunk chunk)
    {
        Runs.Clear();
        Initial.Clear();
        ParseLines(chunk);
        EndChunk();
        Runs.EndState();
        Runs.States.Pack();
    }

    /// <summary>From now on keeps the transitions of all chunks, until <see cref="Sort"/>.</summary>
    public void DistrustOrder() => _unsorted = new();

    /// <summary>Encodes all transitions, in the order of their states and choices and then of the file.</summary>
    public void Sort()
    {
        _unsorted!.Span.Sort(static (left, right) =>
            (left.Source, (uint)left.Choice, left.Order).CompareTo((right.Source, (uint)right.Choice, right.Order)));
        foreach (var line in _unsorted.Span)
        {
            Runs.Add(line.Source, line.Choice, line.Observation, line.Target, line.Weight, line.Offset);
        }

        Runs.EndState();
    }

    /// <summary>Called when the chunk's turn has come.</summary>
    public virtual void HandOver()
    {
    }

    /// <summary>Reads a line that is not blank, in any form that the format allows.</summary>
    protected abstract void ParseLine(ref Fields fields);

    /// <summary>Reads lines as tools write them and returns the next. With null it leaves the first, right or wrong, to <see cref="ParseLine"/>.</summary>
    protected abstract byte* ParseUsualLines(byte* line, long offset);

    protected virtual void EndChunk()
    {
    }

    /// <summary>Reads lines <c>source [choice] target weight [action]</c> with single blanks. The zeros after a chunk are no such line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected byte* ParseUsualTransitions(byte* first, long offset, bool mayHaveAction)
    {
        var (isChain, stateLimit) = (Reading.IsChain, Reading.StateLimit);
        var line = first;
        while (true)
        {
            var length = LineScan.Scan(line, (byte)' ', out var blanks);
            var at = 0;
            var source = NextNumber(line, ref at, ref blanks);
            var choice = isChain ? 0 : NextNumber(line, ref at, ref blanks);
            var target = NextNumber(line, ref at, ref blanks);
            if ((source | choice | target) < 0 || length == LineScan.Reach || at >= length || source >= stateLimit || target >= stateLimit)
            {
                break;
            }

            ref readonly var tail = ref TailAt(line + at, length - at, mayHaveAction);
            if (!tail.IsUsual)
            {
                break;
            }

            Add(source, choice, tail.Observation, target, tail.Weight, offset + (line - first));
            line += length + 1;
        }

        return line == first ? null : line;
    }

    /// <summary>The start of the next line if this one ends here, and else null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static byte* LineEnd(byte* at)
    {
        at += *at == '\r' ? 1 : 0;
        return *at == '\n' ? at + 1 : null;
    }

    /// <summary>Reads digits and the blank after them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static bool Number(ref byte* at, out int value)
    {
        var digits = Digits.Read(at, out value);
        at += digits + 1;
        return digits > 0 && at[-1] == ' ';
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool UsualWeight(ref byte* at, out Weight weight)
    {
        var length = LineScan.WordLength(at);
        weight = default;
        if (length == TokenCache<Weight>.LongestToken || !char.IsAsciiDigit((char)*at))
        {
            return false;
        }

        ref var known = ref _recentWeights.At(at, length, out var isKnown);
        if (!isKnown)
        {
            known = WeightOf(new(at, length));
        }

        weight = known;
        at += length;
        return weight.Given >= 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Add(int source, int choice, int observation, int target, in Weight weight, long offset)
    {
        Mention(source, offset);
        Mention(target, offset);
        if (_unsorted is null)
        {
            Runs.Add(source, choice, observation, target, weight, offset);
        }
        else
        {
            _unsorted.Add(new Line(source, choice, _unsorted.Count, observation, target, weight, offset));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Mention(int state, long offset)
    {
        if (state > Highest.State)
        {
            Highest = (state, offset);
        }
    }

    /// <summary>A number for a choice that the file does not number.</summary>
    protected int NextUnnumberedChoice() => int.MinValue + _unnumberedChoices++;

    /// <summary>The observation of a step that has an action and nothing else.</summary>
    protected int ActionOf(string name)
    {
        if (!_actions.TryGetValue(name, out var observation))
        {
            _actions[name] = observation = Reading.Context.Options.IgnoreActions ? Observations.None : Reading.Observations.OfAction(name);
        }

        return observation;
    }

    /// <summary>The number up to the first of some blanks, or a negative one if there is none. It moves on past that blank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int NextNumber(byte* line, ref int at, ref ulong blanks)
    {
        var (start, end) = (at, BitOperations.TrailingZeroCount(blanks));
        blanks &= blanks - 1;
        at = end + 1;
        return Digits.Exactly(line + start, end - start);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref readonly Tail TailAt(byte* text, int length, bool mayHaveAction)
    {
        var isKnown = false;
        ref var tail = ref length > TokenCache<Tail>.LongestToken ? ref _longTail : ref _recentTails.At(text, length, out isKnown);
        if (!isKnown)
        {
            tail = ReadTail(text, mayHaveAction);
        }

        return ref tail;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Tail ReadTail(byte* at, bool mayHaveAction)
    {
        if (!UsualWeight(ref at, out var weight))
        {
            return default;
        }

        var hasAction = mayHaveAction && at[0] == ' ' && char.IsAsciiLetter((char)at[1]);
        var name = hasAction ? new ReadOnlySpan<byte>(at + 1, LineScan.WordLength(at + 1)) : [];
        if (LineEnd(hasAction ? at + 1 + name.Length : at) is null)
        {
            return default;
        }

        return new(weight, hasAction ? ActionOf(Encoding.UTF8.GetString(name)) : Observations.None, IsUsual: true);
    }

    /// <summary>A negative size stands for a text that is no weight.</summary>
    private Weight WeightOf(ReadOnlySpan<byte> text)
    {
        try
        {
            return Weights.Read(text);
        }
        catch (NumberException)
        {
            return new(0, -1, -1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ParseLines(Chunk chunk)
    {
        fixed (byte* start = chunk.Buffer)
        {
            for (var at = 0; at < chunk.Length && End is null;)
            {
                var next = ParseUsualLines(start + at, chunk.Offset + at);
                at = next is null ? ParseAnyLine(chunk, at) : (int)(next - start);
            }
        }
    }

    private int ParseAnyLine(Chunk chunk, int at)
    {
        var rest = chunk.Text[at..];
        var length = rest.IndexOf((byte)'\n') is >= 0 and var end ? end : rest.Length;
        var fields = new Fields(rest[..length].TrimEnd((byte)'\r'), chunk.Offset + at);
        if (!fields.IsDone)
        {
            ParseLine(ref fields);
        }

        return at + length + 1;
    }

    /// <summary>What follows the target in a usual line.</summary>
    private readonly record struct Tail(Weight Weight, int Observation, bool IsUsual);

    private readonly record struct Line(int Source, int Choice, int Order, int Observation, int Target, Weight Weight, long Offset);
}
