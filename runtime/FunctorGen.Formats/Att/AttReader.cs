using System.Runtime.CompilerServices;
using System.Text;
using FunctorGen.Formats.Text;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Att;

/// <summary>Reads AT&amp;T text on all cores. The states are the numbers that the lines name: the initial one, and then the others in order.</summary>
internal sealed class AttReader(InputText text, ReadContext context)
{
    private readonly ValueList<AttLine> _lines = new();
    private readonly StateNames _names = new([]);
    private readonly List<int> _starts = [];

    public AttFile Read()
    {
        var tails = new Tails();
        var chunks = new ChunkReader(text, 0, text.Length, ChunkReader.AtLineEnd, context.ChunkSize);
        new OrderedParsing<AttParser>(chunks, context.Team, () => new(tails), Take).Run();
        if (_lines.Count == 0)
        {
            context.Warn(text, 0, "the file is empty, which is the automaton that accepts nothing");
        }

        var columns = new AttColumns(tails, context);
        NumberStates();
        var schema = AttFile.NewSchema(columns.FinalSpellings.Keys);

        // Ids follow the order of the file, whichever thread met a text first.
        var ids = new int[tails.All.Count];
        foreach (var (number, tail) in tails.All.Index().OrderBy(tail => tail.Item.Offset))
        {
            ids[number] = tail.IsOfArc ? schema.LabelId(AttFile.LabelNode, columns.Texts[number]) : AttFile.OutputId(schema, columns.Texts[number]);
        }

        return new(Encode(schema, ids, AttFile.OutputId(schema, Acceptance.No)), _names, [.. _starts])
        {
            Starts = [.. _starts],
            IsAcceptor = columns.IsAcceptor,
            Owners = _starts.Count == 1 ? null : Owners(),
            ArcSpellings = columns.ArcSpellings,
            FinalSpellings = columns.FinalSpellings,
        };
    }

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

    private bool Take(AttParser parser, double share)
    {
        if (_lines.Count + parser.Lines.Count > _lines.Items.Length)
        {
            // A line has at least two bytes, whatever a first chunk suggests.
            _lines.Reserve((long)Math.Min(1.25 * (_lines.Count + parser.Lines.Count) / share, (text.Length / 2) + 1));
        }

        _lines.Add(parser.Lines.Span);
        context.Report(share);
        return true;
    }

    /// <summary>Replaces the numbers in the lines by states.</summary>
    private void NumberStates()
    {
        var lines = _lines.Span;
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
            NumberStates(lines[start..ends[automaton]], ends.Count == 1 ? null : automaton + 1);
        }
    }

    /// <param name="lines">Those of one automaton. With none, it has one state and accepts nothing.</param>
    /// <param name="title">Its place among several, which then comes before the numbers of its states.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void NumberStates(Span<AttLine> lines, int? title)
    {
        var numbers = lines.IsEmpty ? [0] : NumbersIn(lines);
        var (first, initial) = (_names.Count, lines.IsEmpty ? 0 : Array.BinarySearch(numbers, lines[0].Source));
        var hasNoGaps = numbers[^1] == numbers.Length - 1;
        int StateOf(int number)
        {
            var rank = hasNoGaps ? number : Array.BinarySearch(numbers, number);
            return first + (rank == initial ? 0 : rank + Branchless.OneIf(rank < initial));
        }

        foreach (ref var line in lines)
        {
            line = new(StateOf(line.Source), line.Target < 0 ? -1 : StateOf(line.Target), line.Tail);
        }

        _starts.Add(first);
        AddName(numbers[initial], title);
        foreach (var number in numbers)
        {
            if (number != numbers[initial])
            {
                AddName(number, title);
            }
        }
    }

    private void AddName(int number, int? title)
    {
        const int MostNumbered = 999_999_999;
        if (title is null && number <= MostNumbered)
        {
            _names.Add(number);
            return;
        }

        var name = title is null ? FormattableString.Invariant($"{number}") : FormattableString.Invariant($"{title}.{number}");
        _names.Add(~_names.Spelt.Intern(Encoding.ASCII.GetBytes(name)));
    }

    private int[] Owners() =>
        [.. _starts.Zip([.. _starts.Skip(1), _names.Count]).SelectMany((range, automaton) => Enumerable.Repeat(automaton, range.Second - range.First))];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private EncodedSystem Encode(Schema schema, int[] ids, int rejection)
    {
        var starts = HugePages.Zeroed<int>(_names.Count + 1);
        foreach (var line in _lines.Span)
        {
            starts[line.Source + 1] += line.Target < 0 ? 0 : 2;
        }

        var longest = 0;
        for (var state = 1; state < starts.Length; state++)
        {
            longest = Math.Max(longest, starts[state] + 2);
            starts[state] = (long)starts[state - 1] + starts[state] + 2 is <= Limits.Words and var end ? (int)end : throw Limits.TooLarge();
        }

        var words = HugePages.Uninitialized<int>(starts[^1]);
        foreach (var start in starts.AsSpan(..^1))
        {
            (words[start], words[start + 1]) = (rejection, 0);
        }

        foreach (var (source, target, tail) in _lines.Span)
        {
            if (target >= 0)
            {
                var at = starts[source] + (2 * ++words[starts[source] + 1]);
                (words[at], words[at + 1]) = (ids[tail], target);
            }
            else if (source >= 0)
            {
                words[starts[source]] = ids[tail];
            }
        }

        return new(schema, words, starts, _names.Count, longest);
    }
}
