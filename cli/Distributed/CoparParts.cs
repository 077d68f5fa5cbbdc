using FunctorGen.Formats;
using FunctorGen.Formats.Copar;
using FunctorGen.Formats.Text;
using FunctorGen.Memory;
using FunctorGen.Mpi.Transport;

namespace FunctorGen.Tool.Distributed;

/// <summary>Reads a CoPaR file with a range of its states on each rank.</summary>
internal sealed class CoparParts(Post post, InputText text, ReadContext context)
{
    private readonly Communicator _ranks = post.Ranks;

    public FilePart Read()
    {
        var header = CoparHeader.Read(text);
        return CoparReader.Read(text, context, header, OwnStatements(header.BodyStart), Read);
    }

    private FilePart Read(CoparReader reader)
    {
        try
        {
            post.Together(reader.Parse);
        }
        catch (ParseException)
        {
            reader.MetInjectionZero = _ranks.Any(reader.MetInjectionZero);
            reader.IsParsed = false;
            throw;
        }

        var file = reader.Build();
        var (names, states) = (file.Names, new Ranges(_ranks, file.Names.Count));

        // Where all names count up through the file, as most do, a name gives its state and no directory is needed.
        var offset = _ranks.Gather(names.Count == 0 ? long.MinValue : names.CodeOf(0) - states.First).Max();
        var isCounted = !_ranks.Any(names.Count > 0 && !(names.AreConsecutive && names.CodeOf(0) - states.First == offset));
        Garbage.Release(file.System.WordCount);
        var codes = Cluster.AssignSlots(file.System, states, isCounted && names.Count > 0 ? names.CodeOf(0) : null);
        var stateIn = isCounted ? slot => codes[slot] - offset : LookUp(reader, names, states, codes);
        post.Together(() =>
        {
            for (var slot = 0; slot < codes.Count; slot++)
            {
                if ((ulong)stateIn(slot) >= (ulong)states.Total)
                {
                    throw reader.Locate(codes[slot], definitionsBefore: null);
                }
            }
        });
        Garbage.Release(file.System.WordCount);
        return new(file, new(post, file.System, states, codes.Count, stateIn), states.Total > 0 ? [0] : []);
    }

    private Func<int, long> LookUp(CoparReader reader, StateNames names, Ranges states, ValueList<int> codes)
    {
        var directory = new NameDirectory(post);
        var repeated = directory.DefineStates(states, state => names.TextOf(names.CodeOf(state)));
        post.Together(() =>
        {
            if (repeated is var (state, earlier))
            {
                throw reader.Locate(names.CodeOf(state), states.IsOwn(earlier) ? 1 : 0);
            }
        });
        var numbers = directory.Look(codes.Count, slot => names.TextOf(codes[slot]));
        return slot => numbers[slot];
    }

    /// <summary>A value may span lines, so the ranks first count brackets to learn how deep each range starts.</summary>
    private (long Start, long End) OwnStatements(long bodyStart)
    {
        var (start, end) = _ranks.OwnLines(text, bodyStart);
        var (chunk, opened, first) = (new Chunk(), 0L, text.Length);
        post.Together(() =>
        {
            for (var chunks = Lines(start, end); _ranks.Rank < _ranks.Size - 1 && chunks.Next(chunk);)
            {
                opened += CoparSyntax.DepthAfter(chunk.Text);
            }
        });
        var depth = _ranks.Gather(opened).Take(_ranks.Rank).Sum();
        post.Together(() => first = _ranks.Rank == 0 ? start : FirstStatement(Lines(start, end), chunk, depth));
        var firsts = _ranks.Gather(first);
        return (firsts.Skip(_ranks.Rank).Min(), firsts.Skip(_ranks.Rank + 1).Append(text.Length).Min());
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
