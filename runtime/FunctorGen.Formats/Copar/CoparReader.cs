using FunctorGen.Engine;
using FunctorGen.Formats.Text;
using FunctorGen.Kernels;
using FunctorGen.Language;
using FunctorGen.Numbers;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Copar;

/// <summary>Reads a CoPaR file: parses its chunks on all cores, joins them, and turns names into states.</summary>
internal sealed unsafe class CoparReader
{
    private readonly InputText _text;
    private readonly ReadContext _context;
    private readonly CoparHeader _header;
    private readonly (long Start, long End) _range;
    private readonly int _injectionBase;
    private readonly SystemBuilder _builder;
    private readonly StateNames _names;
    private readonly InterpretedKernel _shape;
    private readonly List<CoparParser> _parsers = [];

    private CoparReader(InputText text, ReadContext context, CoparHeader header, (long, long) range, int injectionBase)
    {
        (_text, _context, _header, _range, _injectionBase) = (text, context, header, range, injectionBase);
        _builder = context.NewBuilder(new(header.Functor));
        _names = new(header.Prefix);
        _shape = new(_builder.Schema);
    }

    /// <summary>Whether the mistake that ended the parsing was an <c>inj 0</c> where cases count from 1.</summary>
    public bool MetInjectionZero
    {
        get => field || _parsers.Exists(parser => parser.MetInjectionZero);
        set;
    }

    /// <summary>Whether the syntax was right to the end, so that only names can be at fault.</summary>
    public bool IsParsed { get; set; }

    public static SystemFile Read(InputText text, ReadContext context)
    {
        var header = CoparHeader.Read(text);
        return Read(text, context, header, (header.BodyStart, text.Length), reader => reader.ReadAll());
    }

    /// <summary>Runs a reading of a range of whole states, and again if the cases of sums may count from 0.</summary>
    public static T Read<T>(InputText text, ReadContext context, CoparHeader header, (long Start, long End) range, Func<CoparReader, T> read)
    {
        var fromOne = new CoparReader(text, context, header, range, context.Options.InjectionBase ?? 1);
        try
        {
            return read(fromOne);
        }
        catch (ParseException first) when (context.Options.InjectionBase is null && header.Functor.Nodes().Any(node => node.Kind == FunctorKind.Sum))
        {
            // A file that holds inj 0, or that only parses from 0, counts from 0. If neither way works, the one that got further is to blame.
            var fromZero = new CoparReader(text, context, header, range, 0);
            try
            {
                return read(fromZero);
            }
            catch (ParseException second)
                when (!fromOne.MetInjectionZero && (fromOne.IsParsed, first.Offset).CompareTo((fromZero.IsParsed, second.Offset)) >= 0)
            {
                throw first;
            }
        }
    }

    /// <summary>Parses the range, and leaves the successors as the codes of their names.</summary>
    public void Parse()
    {
        var parsing = new ParallelParsing<CoparParser>(Chunks(), _context.Team, NewParser, (parser, share) =>
        {
            Take(parser);
            _builder.ExpectFile(share);
            _context.Report(share);
            return true;
        });
        parsing.RunWithPauses();
        IsParsed = true;
    }

    public CoparFile Build() => new(_builder.Build(), _names, _injectionBase)
    {
        Comments = _header.Comments,
        HasNames = true,
        HasFractions = _builder.Schema.Numbers.HasMetFractions,
    };

    /// <summary>Parses the range again to find the first use of an undefined name, or the definition of a repeated one that has so many before it.</summary>
    public ParseException Locate(int code, int? definitionsBefore)
    {
        var (wanted, inDefinition) = (_names.TextOf(code), definitionsBefore is not null);
        var fault = inDefinition ? $"the state {TextPosition.Quote(wanted)} is defined twice" : $"there is no state {TextPosition.Quote(wanted)}";
        var toSkip = definitionsBefore ?? 0;
        var watcher = new NameCoder(_names, (name, isDefinition) => isDefinition == inDefinition && name.SequenceEqual(wanted) && toSkip-- == 0 ? fault : null);
        var (parser, chunks, chunk) = (ParserWith(watcher), Chunks(), new Chunk());
        while (chunks.Next(chunk))
        {
            _context.Team.Cancellation.Checkpoint();
            parser.Parse(chunk);
        }

        return new(0, fault);
    }

    private CoparFile ReadAll()
    {
        Parse();
        var file = Build();
        var highest = _parsers.Select(parser => parser.Names.HighestNumber).DefaultIfEmpty(-1).Max();
        if (!_names.AreInOrder || _names.Spelt.Count > 0 || highest >= _names.Count)
        {
            ResolveNames(file.System, new(_names, highest));
        }

        return WithComments(file);
    }

    private CoparFile WithComments(CoparFile file)
    {
        var comments = file.Comments;
        var hasAllLabels = comments.Labels.Count == 0 || CoparLabels.Restore(file.System, comments);
        if (!hasAllLabels && comments.Initial is not null)
        {
            _context.Warn(_text, _header.BodyStart, "these comments do not fit the labels in the file, so some are read as plain numbers");
        }

        if (CoparStarts.Of(comments, file.System.Schema.Numbers) is not { } starts)
        {
            return file;
        }

        var states = starts.FindIn(_names);
        return starts.AreFound(states, _text, _context)
            ? file with { Initial = Array.ConvertAll(states, state => (int)state), InitialWeights = starts.Weights }
            : file;
    }

    private ChunkReader Chunks() => new(_text, _range.Start, _range.End, CoparSyntax.LastStatement, _context.ChunkSize) { Overlong = TryStart };

    private CoparParser ParserWith(NameCoder names) =>
        new(_header.Functor, new NumberReader(_builder.Schema.Numbers, _context.Options.Tolerance), names, _injectionBase, _builder.NewBatch());

    private CoparParser NewParser()
    {
        var parser = ParserWith(new(_names));
        lock (_parsers)
        {
            _parsers.Add(parser);
        }

        return parser;
    }

    /// <summary>A bracket that is never closed makes the rest of the file look like one state. Parsing its start finds the mistake at once.</summary>
    private void TryStart(Chunk chunk)
    {
        chunk.Length = chunk.Text.LastIndexOfAny((byte)',', (byte)'{') + 1;
        chunk.Buffer.AsSpan(chunk.Length, Chunk.Padding).Clear();
        try
        {
            chunk.Validate();
            NewParser().Parse(chunk);
        }
        catch (ParseException mistake) when (mistake.Offset >= chunk.Offset + chunk.Length)
        {
            // All is well up to the cut.
        }
    }

    private void Take(CoparParser parser)
    {
        var (names, states) = (parser.Names, parser.States);
        if (names.HasProvisionalCodes)
        {
            names.Settle();
            Rewrite(states.Words.Span, new Finalizer(names));
        }

        _builder.Add(states, 0, states.Count);
        _builder.Pack();
        foreach (var code in states.Names.Span)
        {
            _names.Add(names.Final(code));
        }
    }

    private void ResolveNames(EncodedSystem system, StateDirectory directory)
    {
        if (directory.Repeated is { } repeated)
        {
            throw Locate(repeated, definitionsBefore: 1);
        }

        if (Rewrite(system, new Resolver(directory)).Undefined is { } undefined)
        {
            throw Locate(undefined, definitionsBefore: null);
        }
    }

    private Resolver Rewrite(EncodedSystem system, Resolver resolver)
    {
        if (system.Shaped is not { } shaped)
        {
            return Rewrite(system.Words.AsSpan(0, system.WordCount), resolver);
        }

        for (var state = 0; state < system.StateCount; state++)
        {
            Run.CancelNowAndThen(state, _context.Team.Cancellation);
            foreach (ref var successor in shaped.SuccessorsOf(state))
            {
                resolver.Take(ref successor);
            }
        }

        return resolver;
    }

    private TSink Rewrite<TSink>(Span<int> words, TSink sink)
        where TSink : struct, ISuccessorSink
    {
        fixed (int* first = words)
        {
            var walker = new SuccessorWalker<TSink>(first, sink);
            while (walker.Cursor < first + words.Length)
            {
                _context.Team.Cancellation.Checkpoint();
                _shape.Walk(ref walker);
            }

            return walker.Sink;
        }
    }

    private readonly struct Finalizer(NameCoder names) : ISuccessorSink
    {
        public void Take(ref int successor) => successor = names.Final(successor);
    }

    private struct Resolver(StateDirectory directory) : ISuccessorSink
    {
        public int? Undefined { get; private set; }

        public void Take(ref int successor)
        {
            var code = successor;
            if ((successor = directory[code]) < 0)
            {
                Undefined ??= code;
            }
        }
    }
}
