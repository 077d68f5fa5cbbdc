using System.Runtime.ExceptionServices;
using FunctorGen.Formats;
using FunctorGen.Formats.Aldebaran;
using FunctorGen.Formats.Text;
using FunctorGen.Memory;
using FunctorGen.Mpi.Transport;
using FunctorGen.Systems;

namespace FunctorGen.Tool.Distributed;

/// <summary>Reads an .aut file with an even range of its states on each rank. A rank checks its own range of lines, and forwards those of other ranks' states.</summary>
internal sealed class AutParts
{
    private readonly Post _post;
    private readonly InputText _text;
    private readonly ReadContext _context;
    private readonly Schema _schema;
    private readonly AutHeader _header;
    private readonly AutParser _parser;
    private readonly Ranges _states;
    private readonly Chunk _chunk = new();

    // By the rank that read them, so that they can be put in the file's order.
    private readonly ValueList<int>[] _transitions;
    private long _lineCount;

    private AutParts(Post post, InputText text, ReadContext context, bool isProbabilistic)
    {
        var (ranks, labels, tolerance) = (post.Ranks, new AutLabels(), context.Options.Tolerance);
        (_post, _text, _context, _schema) = (post, text, context, AutReader.NewSchema(labels, isProbabilistic));
        _header = AutHeader.Read(text, _schema, tolerance, ranks.Size);
        _parser = new(labels, isProbabilistic ? new(_schema, tolerance) : null, _header.States);
        _states = new(ranks, (int)((_header.States.Count + ranks.Size - 1 - ranks.Rank) / ranks.Size));
        _transitions = Post.ForEach<int>(ranks.Size);
    }

    public static FilePart Read(Post post, InputText text, ReadContext context)
    {
        try
        {
            return new AutParts(post, text, context, isProbabilistic: false).Read();
        }
        catch (ProbabilisticException)
        {
            return new AutParts(post, text, context, isProbabilistic: true).Read();
        }
    }

    private FilePart Read()
    {
        var (start, end) = _post.Ranks.OwnLines(_text, _header.BodyStart);
        var chunks = new ChunkReader(_text, start, end, ChunkReader.AtLineEnd, _context.ChunkSize);
        ExceptionDispatchInfo? failure = null;
        while (_post.Ranks.Any(!chunks.IsDone && failure is null))
        {
            // A rank that has met a mistake goes on receiving, since an earlier one may yet be found.
            _post.Send(failure is null ? 1 : 0, _ => failure = Forward(chunks), Receive);
        }

        _post.Together(() => failure?.Throw());
        _header.CheckCount(_post.Ranks.Gather(_lineCount).Sum(), _text, _context);
        var sets = new TransitionSets(_schema, _states.Count);
        Array.ForEach(_transitions, transitions => sets.Add(transitions.Span));
        Array.Clear(_transitions);
        var file = new SystemFile(FileFormat.Aut, sets.Build(), StateNames.Numbers(0), []) { InitialWeights = _header.InitialWeights };
        var codes = Cluster.AssignSlots(file.System, _states, _states.First);
        return new(file, new(_post, file.System, _states, codes.Count, slot => _header.States.NumberOf(codes[slot])), Array.ConvertAll(_header.InitialStates, _header.States.NumberOf));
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
            if (!new Fields(_chunk.Text[line], 0).IsDone)
            {
                if (_states.Find(_header.States.NumberOf(_parser.Transitions[at])).Rank is var owner && owner == _post.Ranks.Rank)
                {
                    Keep(owner, at);
                }
                else
                {
                    _post.To(owner).PutBytes(_chunk.Text[line]);
                }

                at += 2 + _parser.Transitions[at + 1];
                _lineCount++;
            }
        }

        return null;
    }

    private void Receive(int sender, ref Letter letter)
    {
        var line = letter.TakeBytes();
        _chunk.Buffer = _chunk.Buffer.Length < line.Length + Chunk.Padding ? new byte[line.Length + Chunk.Padding] : _chunk.Buffer;
        line.CopyTo(_chunk.Buffer);
        _chunk.Buffer.AsSpan(_chunk.Length = line.Length, Chunk.Padding).Clear();
        _parser.Parse(_chunk);
        Keep(sender, 0);
    }

    private void Keep(int reader, int at)
    {
        _transitions[reader].Add((int)(_header.States.NumberOf(_parser.Transitions[at]) - _states.First));
        _transitions[reader].Add(_parser.Transitions.Span.Slice(at + 1, 1 + _parser.Transitions[at + 1]));
    }
}
