using System.Runtime.CompilerServices;
using System.Text;
using FunctorGen.Formats.Text;
using FunctorGen.Numbers;

namespace FunctorGen.Formats.Markov;

/// <summary>What the parsers of PRISM's and Storm's transitions share. Each serves one thread.</summary>
internal abstract unsafe class MarkovParser : IChunkParser
{
    private readonly TokenCache<Weight> _recentWeights = new();
    private readonly TokenCache<int> _recentActions = new();
    private readonly Dictionary<string, int> _actions = [];

    // Where lines go while their order is not trusted.
    private ValueList<Line>? _unsorted;
    private int _unnumberedChoices;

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

    /// <summary>Reads a line as tools write it and returns the next, or returns null and leaves it, right or wrong, to <see cref="ParseLine"/>.</summary>
    protected abstract byte* ParseUsualLine(byte* line, long offset);

    protected virtual void EndChunk()
    {
    }

    /// <summary>Reads <c>source [choice] target weight [action]</c> with single blanks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected byte* ParseUsualTransition(byte* at, long offset, bool mayHaveAction)
    {
        var choice = 0;
        if (!Number(ref at, out var source) || !(Reading.IsChain || Number(ref at, out choice)) || !Number(ref at, out var target)
            || Math.Max(source, target) >= Reading.StateLimit || !UsualWeight(ref at, out var weight))
        {
            return null;
        }

        var action = Observations.None;
        if (*at == ' ' && !(mayHaveAction && UsualAction(ref at, out action)))
        {
            return null;
        }

        at = LineEnd(at);
        if (at is not null)
        {
            Add(source, choice, action, target, weight, offset);
        }

        return at;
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
        var length = TokenCache<Weight>.LengthAt(at);
        weight = default;
        if (length > TokenCache<Weight>.LongestToken || !char.IsAsciiDigit((char)*at))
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
        Mention(Math.Max(source, target), offset);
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

    /// <summary>Reads a blank and a name that starts with a letter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool UsualAction(ref byte* at, out int observation)
    {
        var length = TokenCache<int>.LengthAt(++at);
        observation = Observations.None;
        if (length > TokenCache<int>.LongestToken || !char.IsAsciiLetter((char)*at))
        {
            return false;
        }

        ref var known = ref _recentActions.At(at, length, out var isKnown);
        if (!isKnown)
        {
            known = ActionOf(Encoding.UTF8.GetString(at, length));
        }

        observation = known;
        at += length;
        return true;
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
                var next = ParseUsualLine(start + at, chunk.Offset + at);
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

    private readonly record struct Line(int Source, int Choice, int Order, int Observation, int Target, Weight Weight, long Offset);
}
