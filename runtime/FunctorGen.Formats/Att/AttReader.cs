using System.Runtime.CompilerServices;
using FunctorGen.Formats.Text;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Att;

/// <summary>Reads AT&amp;T text on all cores.</summary>
internal sealed class AttReader(InputText text, ReadContext context)
{
    // Stands for the label of an arc that is none. The id of a label is negative.
    private const int NoArc = 0;

    private readonly ValueList<AttLine> _lines = new();
    private readonly Tails _arcTails = new();
    private readonly Tails _finalTails = new();
    private readonly ArcWeights _weights = new(context.Options.Tolerance);

    public AttFile Read()
    {
        var chunks = new ChunkReader(text, 0, text.Length, ChunkReader.AtLineEnd, context.ChunkSize);
        new ParallelParsing<AttParser>(chunks, context.Team, () => new(), Take).Run();
        if (_lines.Count == 0)
        {
            context.Warn(text, 0, "the file is empty, which is the automaton that accepts nothing");
        }

        var arcs = ReadArcs();
        var finals = new FinalOutputs(_finalTails, _weights);
        var states = new AttStates(mindsZero: arcs.Layout != ColumnLayout.Acceptor);
        states.Number(_lines.Span);
        var automata = AutomataOf(states, arcs);
        WarnOfTwoStarts(automata, states.Names);

        var schema = AttFile.NewSchema(arcs, finals.Spellings.Keys, context.Options.KeepRepeatedArcs);
        var outputs = Array.ConvertAll(finals.Texts, output => AttFile.OutputId(schema, output));
        var system = Encode(schema, states.Names.Count, LabelsOfTails(arcs), outputs);
        return new(system, states.Names, Array.ConvertAll(automata, automaton => automaton.Start))
        {
            Automata = automata,
            Owners = states.Owners(),
            FinalSpellings = finals.Spellings,
            IsWeighted = _weights.AreUsed,
            HidesEpsilon = HidesEpsilon(arcs, LetterParts.Of(system)),
            Note = NoteTo(context.Options.Notify, text.Name),
        };
    }

    /// <summary>Static, so that the file does not keep its reader's lines alive.</summary>
    private static Action<string> NoteTo(Action<string>? notify, string name) => note => notify?.Invoke($"{name}: {note}");

    private void Warn(string warning) => context.Options.Notify?.Invoke($"{text.Name}: warning: {warning}");

    private bool Take(AttParser parser, double share)
    {
        if (_lines.Count + parser.Lines.Count > _lines.Items.Length)
        {
            // A line has at least two bytes, whatever a first chunk suggests.
            _lines.Reserve((long)Math.Min(1.25 * (_lines.Count + parser.Lines.Count) / share, (text.Length / 2) + 1));
        }

        parser.ShareTails(_arcTails, _finalTails);
        _arcTails.Expect(share);
        _lines.Add(parser.Lines.Span);
        context.Report(share);
        return true;
    }

    private ArcTable ReadArcs()
    {
        var arcs = new ArcTable(_arcTails, ColumnLayouts.Of(_arcTails, context.Options.Machine), _weights);
        if (arcs.RespeltAt is { } respelt)
        {
            const string Cause = "this number was spelt otherwise before, so the fourth column is taken for outputs, which differ";
            context.Warn(text, respelt, $"{Cause}; --machine acceptor takes it for weights");
            return new(_arcTails, ColumnLayout.Transducer, _weights);
        }

        if (arcs.InfiniteAt is { } infinite)
        {
            context.Warn(text, infinite, "an arc of infinite weight is no arc, so all such are left out");
        }

        return arcs;
    }

    private int[] LabelsOfTails(ArcTable arcs) =>
        [.. Enumerable.Range(0, _arcTails.Count).Select(arcs.IdOf).Select(id => arcs.IsInfinite(id) ? NoArc : id)];

    private AttAutomaton[] AutomataOf(AttStates states, ArcTable arcs)
    {
        int[] LabelsIn(Range lines) =>
            [.. _lines.Span[lines].ToArray().Where(line => line.Target >= 0).Select(line => arcs.IdOf(line.Tail)).Distinct()];

        var hasWildcards = arcs.Symbols.Any(Symbols.IsWildcard);
        return [.. states.Parts.Select(part => hasWildcards ? part.Automaton with { Labels = LabelsIn(part.Lines) } : part.Automaton)];
    }

    private void WarnOfTwoStarts(AttAutomaton[] automata, StateNames names)
    {
        if (Array.Find(automata, automaton => automaton.Zero >= 0 && automaton.Zero != automaton.Start) is var (start, zero))
        {
            Warn($"state {names[start]} is taken as initial, since OpenFst starts at the first line, "
                + $"but HFST and foma start at state {names[zero]}; for their reading, put a line of that state first");
        }
    }

    /// <summary>Also warns of the names that hide nothing.</summary>
    private bool HidesEpsilon(ArcTable arcs, LetterParts letters)
    {
        var hidden = context.Options.Hidden ?? [];
        var unknown = hidden.Where(name => !letters.IsEpsilon(name) || !letters.Alphabet.Any(letters.IsEpsilon)).ToList();
        for (var index = 0; index < arcs.Count && unknown.Count > 0; index++)
        {
            var label = arcs.Show(~index);
            unknown.RemoveAll(name => Hiding.Without(label, [name]) is null);
        }

        if (unknown.Count > 0)
        {
            Warn($"there is no action {string.Join(", ", unknown.Select(TextPosition.Quote))} to hide");
        }

        return hidden.Any(letters.IsEpsilon);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private EncodedSystem Encode(Schema schema, int stateCount, int[] labels, int[] outputs)
    {
        var width = AttFile.ArcWidth(schema);
        var starts = HugePages.Zeroed<int>(stateCount + 1);
        foreach (var line in _lines.Span)
        {
            starts[line.Source + 1] += line.Target < 0 || labels[line.Tail] == NoArc ? 0 : width;
        }

        var longest = 0;
        for (var state = 1; state < starts.Length; state++)
        {
            var length = starts[state] + AttFile.FirstArc;
            longest = Math.Max(longest, length);
            starts[state] = (long)starts[state - 1] + length is <= Limits.Words and var end ? (int)end : throw Limits.TooLarge();
        }

        var words = HugePages.Uninitialized<int>(starts[^1]);
        var rejection = AttFile.OutputId(schema, Acceptance.No);
        foreach (var start in starts.AsSpan(..^1))
        {
            (words[start], words[start + 1]) = (rejection, 0);
        }

        foreach (var (source, target, tail) in _lines.Span)
        {
            if (target >= 0 && labels[tail] != NoArc)
            {
                // In a bag, an arc's last word says that it is there once. In a set, the target takes that place.
                var at = starts[source] + AttFile.FirstArc + (width * words[starts[source] + 1]++);
                words[at + width - 1] = 1;
                (words[at], words[at + 1]) = (labels[tail], target);
            }
            else if (target < 0 && source >= 0)
            {
                words[starts[source]] = outputs[tail];
            }
        }

        return new(schema, words, starts, stateCount, longest);
    }
}
