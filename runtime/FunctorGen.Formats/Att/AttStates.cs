using System.Runtime.CompilerServices;
using System.Text;

namespace FunctorGen.Formats.Att;

/// <summary>The states of a file are the numbers that its lines name. Those of an automaton are in order, after the one to be written as 0.</summary>
/// <param name="mindsZero">Whether tools that start at state 0 can read the file, so that this state must stay the first.</param>
internal sealed class AttStates(bool mindsZero)
{
    public StateNames Names { get; } = new([]);

    /// <summary>Each automaton with the range of its lines, and its number of states.</summary>
    public List<(AttAutomaton Automaton, Range Lines, int Size)> Parts { get; } = [];

    /// <summary>Replaces the numbers in the lines by states.</summary>
    public void Number(Span<AttLine> lines)
    {
        List<int> ends = [];
        for (var at = 0; at < lines.Length; at++)
        {
            if (lines[at].Source < 0)
            {
                ends.Add(at);
            }
        }

        ends.Add(lines.Length);
        for (var (automaton, start) = (0, 0); automaton < ends.Count; start = ends[automaton++] + 1)
        {
            var (range, first) = (start..ends[automaton], Names.Count);
            var numbered = Number(lines[range], ends.Count == 1 ? null : automaton + 1);
            Parts.Add((numbered, range, Names.Count - first));
        }
    }

    /// <inheritdoc cref="AttFile.Owners"/>
    public int[]? Owners() => Parts.Count == 1 ? null : [.. Parts.SelectMany((part, automaton) => Enumerable.Repeat(automaton, part.Size))];

    /// <summary>The numbers that some lines name, in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] NumbersIn(ReadOnlySpan<AttLine> lines)
    {
        var highest = 0;
        foreach (var line in lines)
        {
            highest = Math.Max(highest, Math.Max(line.Source, line.Target));
        }

        if (highest / 8 > lines.Length)
        {
            return [.. lines.ToArray().SelectMany(line => new[] { line.Source, line.Target }).Where(number => number >= 0).Distinct().Order()];
        }

        var isNamed = new bool[highest + 1];
        foreach (var line in lines)
        {
            isNamed[line.Source] = isNamed[line.Target < 0 ? line.Source : line.Target] = true;
        }

        return [.. Enumerable.Range(0, isNamed.Length).Where(number => isNamed[number])];
    }

    /// <param name="lines">Those of one automaton. With none, it has one state and accepts nothing.</param>
    /// <param name="title">Its place among several, which then comes before the numbers of its states.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private AttAutomaton Number(Span<AttLine> lines, int? title)
    {
        var numbers = lines.IsEmpty ? [0] : NumbersIn(lines);
        var leader = lines.IsEmpty || (mindsZero && numbers[0] == 0) ? 0 : Array.BinarySearch(numbers, lines[0].Source);
        var first = Names.Count;
        var hasNoGaps = numbers[^1] == numbers.Length - 1;
        int StateOf(int number)
        {
            var rank = hasNoGaps ? number : Array.BinarySearch(numbers, number);
            return first + (rank == leader ? 0 : rank + Branchless.OneIf(rank < leader));
        }

        foreach (ref var line in lines)
        {
            line = new(StateOf(line.Source), line.Target < 0 ? -1 : StateOf(line.Target), line.Tail);
        }

        AddName(numbers[leader], title);
        foreach (var number in numbers)
        {
            if (number != numbers[leader])
            {
                AddName(number, title);
            }
        }

        return new(lines.IsEmpty ? first : lines[0].Source, !mindsZero || numbers[0] == 0 ? first : -1);
    }

    private void AddName(int number, int? title)
    {
        const int MostNumbered = 999_999_999;
        if (title is null && number <= MostNumbered)
        {
            Names.Add(number);
            return;
        }

        var name = title is null ? FormattableString.Invariant($"{number}") : FormattableString.Invariant($"{title}.{number}");
        Names.Add(~Names.Spelt.Intern(Encoding.ASCII.GetBytes(name)));
    }
}
