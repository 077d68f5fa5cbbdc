using System.Runtime.ExceptionServices;
using FunctorGen.Formats.Parts;
using FunctorGen.Formats.Text;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Aldebaran;

/// <summary>
/// Reads an .aut file with an even range of its states on each rank.
/// A rank checks its own range of lines, and forwards those of other ranks' states.
/// </summary>
internal sealed class AutParts
{
    private readonly IRanks _ranks;
    private readonly InputText _text;
    private readonly ReadContext _context;
    private readonly Schema _schema;
    private readonly AutHeader _header;
    private readonly AutParser _parser;
    private readonly Chunk _chunk = new();

    // The first state of each rank, and then the number of states.
    private readonly long[] _firsts;

    // By the rank that read them, so that they can be put in the file's order.
    private readonly StateBatch[] _transitions;
    private long _lineCount;

    public AutParts(IRanks ranks, InputText text, ReadContext context, bool isProbabilistic)
    {
        (_ranks, _text, _context) = (ranks, text, context);
        var labels = new AutLabels();
        var tolerance = context.Options.Tolerance;
        _schema = AutReader.NewSchema(labels.Table, isProbabilistic);
        _header = AutHeader.Read(text, _schema, tolerance, ranks.Size);
        _parser = new(labels, isProbabilistic ? new(_schema, tolerance) : null, _header.States, new()) { KeepsLinesApart = true };
        var (each, spare) = Math.DivRem(_header.States.Count, ranks.Size);
        _firsts = [.. Enumerable.Range(0, ranks.Size + 1).Select(rank => (rank * each) + Math.Min(rank, spare))];
        _transitions = [.. Enumerable.Range(0, ranks.Size).Select(_ => new StateBatch())];
    }

    private long First => _firsts[_ranks.Rank];

    public FilePart Read()
    {
        DealLines();
        _header.CheckCount(_ranks.Gather(_lineCount).Sum(), _text, _context);
        var sets = new TransitionSets(new(_schema), (int)(_firsts[_ranks.Rank + 1] - First));
        Array.ForEach(_transitions, sets.Add);
        Array.Clear(_transitions);
        var file = new AutFile(sets.Build(), []) { InitialWeights = _header.InitialWeights };
        var states = _header.States;
        var codes = Slots.Assign(file.System, states.Count, First);
        return new(file, codes.Count, slot => states.NumberOf(codes[slot]), Array.ConvertAll(_header.InitialStates, states.NumberOf));
    }

    private void DealLines()
    {
        var (start, end) = _ranks.OwnLines(_text, _header.BodyStart);
        var chunks = new ChunkReader(_text, start, end, ChunkReader.AtLineEnd, _context.ChunkSize);
        ExceptionDispatchInfo? failure = null;
        while (_ranks.Any(!chunks.IsDone && failure is null))
        {
            // A rank that has met a mistake goes on receiving, since an earlier one may yet be found.
            _ranks.Exchange(() => failure ??= Forward(chunks), Receive);
        }

        _ranks.Together(() => failure?.Throw());
    }

    private ExceptionDispatchInfo? Forward(ChunkReader chunks)
    {
        try
        {
            if (!chunks.Next(_chunk))
            {
                return null;
            }

            _chunk.Validate();
            _parser.Parse(_chunk);
        }
        catch (FormatException mistake)
        {
            return ExceptionDispatchInfo.Capture(mistake);
        }

        var at = 0;
        foreach (var line in _chunk.Text.Split((byte)'\n'))
        {
            if (new Fields(_chunk.Text[line], 0).IsDone)
            {
                continue;
            }

            var owner = OwnerOf(_header.States.NumberOf(_parser.Sets.Names[at]));
            if (owner == _ranks.Rank)
            {
                Keep(owner, at);
            }
            else
            {
                _ranks.Send(owner, _chunk.Text[line]);
            }

            at++;
            _lineCount++;
        }

        return null;
    }

    /// <summary>Ranks without states come last, so the first of a rank that has some is found only there.</summary>
    private int OwnerOf(long state)
    {
        var found = Array.BinarySearch(_firsts, state);
        return found >= 0 ? found : ~found - 1;
    }

    private void Receive(int sender, ReadOnlySpan<byte> line)
    {
        if (_chunk.Buffer.Length < line.Length + Chunk.Padding)
        {
            _chunk.Buffer = new byte[line.Length + Chunk.Padding];
        }

        line.CopyTo(_chunk.Buffer);
        _chunk.Length = line.Length;
        _chunk.Buffer.AsSpan(line.Length, Chunk.Padding).Clear();
        _parser.Parse(_chunk);
        Keep(sender, 0);
    }

    private void Keep(int reader, int at)
    {
        _transitions[reader].Words.Add(_parser.Sets[at]);
        _transitions[reader].EndState((int)(_header.States.NumberOf(_parser.Sets.Names[at]) - First));
    }
}
