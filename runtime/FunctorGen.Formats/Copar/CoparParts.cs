using FunctorGen.Formats.Parts;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Copar;

/// <summary>Reads a CoPaR file with a range of its states on each rank.</summary>
internal sealed class CoparParts(IRanks ranks, InputText text, ReadContext context)
{
    public FilePart Read()
    {
        var header = CoparHeader.Read(text);
        return CoparReader.Read(text, context with { Options = context.Options with { NeedsWords = true } }, header, OwnStatements(header.BodyStart), Read);
    }

    private FilePart Read(CoparReader reader)
    {
        Parse(reader);
        var file = reader.Build();
        var names = file.Names;
        var counts = ranks.Gather(names.Count);
        var (first, total) = (counts.Take(ranks.Rank).Sum(), counts.Sum());

        // Where all names count up through the file, as most do, a name gives its state and no directory is needed.
        var offset = ranks.Gather(names.Count == 0 ? long.MinValue : names.CodeOf(0) - first).Max();
        var isCounted = !ranks.Any(names.Count > 0 && !(names.AreConsecutive && names.CodeOf(0) - first == offset));
        Garbage.Release(file.System.WordCount);
        var codes = Slots.Assign(file.System, total, isCounted && names.Count > 0 ? names.CodeOf(0) : null);
        var stateIn = isCounted ? slot => codes[slot] - offset : LookUp(reader, names, first, codes);
        ranks.Together(() =>
        {
            for (var slot = 0; slot < codes.Count; slot++)
            {
                if ((ulong)stateIn(slot) >= (ulong)total)
                {
                    throw reader.Locate(codes[slot], definitionsBefore: null);
                }
            }
        });
        Garbage.Release(file.System.WordCount);
        if (CoparStarts.Of(file.Comments, file.System.Schema.Numbers) is { } starts)
        {
            var initial = Array.ConvertAll(starts.FindIn(names), state => ranks.Gather(state < 0 ? -1 : first + state).Max());
            if (starts.AreFound(initial, text, context))
            {
                return new(file with { InitialWeights = starts.Weights }, codes.Count, stateIn, initial);
            }
        }

        return new(file, codes.Count, stateIn, total > 0 ? [0] : []);
    }

    private void Parse(CoparReader reader)
    {
        try
        {
            ranks.Together(reader.Parse);
        }
        catch (ParseException)
        {
            // All ranks must agree on whether to try again from inj 0.
            reader.MetInjectionZero = ranks.Any(reader.MetInjectionZero);
            reader.IsParsed = false;
            throw;
        }
    }

    private Func<int, long> LookUp(CoparReader reader, StateNames names, long first, ValueList<int> codes)
    {
        var directory = ranks.Publish(names.Count, state => names.TextOf(names.CodeOf(state)));
        ranks.Together(() =>
        {
            if (directory.Repeated is var (state, earlier))
            {
                throw reader.Locate(names.CodeOf(state), definitionsBefore: earlier >= first ? 1 : 0);
            }
        });
        var numbers = directory.Look(codes.Count, slot => names.TextOf(codes[slot]));
        return slot => numbers[slot];
    }

    /// <summary>A value may span lines, so the ranks first count brackets to learn how deep each range starts.</summary>
    private (long Start, long End) OwnStatements(long bodyStart)
    {
        var (start, end) = ranks.OwnLines(text, bodyStart);
        var chunk = new Chunk();
        var opened = 0L;
        ranks.Together(() =>
        {
            for (var chunks = Lines(start, end); ranks.Rank < ranks.Size - 1 && chunks.Next(chunk);)
            {
                opened += CoparSyntax.DepthAfter(chunk.Text);
            }
        });
        var depth = ranks.Gather(opened).Take(ranks.Rank).Sum();
        var first = text.Length;
        ranks.Together(() => first = ranks.Rank == 0 ? start : FirstStatement(Lines(start, end), chunk, depth));
        var firsts = ranks.Gather(first);
        return (firsts.Skip(ranks.Rank).Min(), firsts.Skip(ranks.Rank + 1).Append(text.Length).Min());
    }

    private long FirstStatement(ChunkReader chunks, Chunk chunk, long depth)
    {
        while (chunks.Next(chunk))
        {
            foreach (var line in chunk.Text.Split((byte)'\n'))
            {
                if (depth <= 0 && CoparSyntax.DefinesState(chunk.Text[line]))
                {
                    return chunk.Offset + line.Start.Value;
                }

                depth += CoparSyntax.DepthAfter(chunk.Text[line]);
            }
        }

        return text.Length;
    }

    private ChunkReader Lines(long start, long end) => new(text, start, end, ChunkReader.AtLineEnd, context.ChunkSize);
}
