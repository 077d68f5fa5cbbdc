using FunctorGen.Formats.Text;
using FunctorGen.Numbers;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Aldebaran;

/// <summary>Reads an <c>.aut</c> file on all cores.</summary>
internal static class AutReader
{
    public static Schema NewSchema(ValueTable labels, bool isProbabilistic, NumberTable? numbers = null)
    {
        var schema = FileFunctors.Named(isProbabilistic ? "P(N x D X)" : "P(N x X)", numbers ?? new(), "transitions", null, "action", "target");
        schema.Tables[2] = labels;
        return schema;
    }

    public static AutFile Read(InputText text, ReadContext context, bool isProbabilistic)
    {
        var (labels, tolerance) = (new AutLabels(), context.Options.Tolerance);
        var schema = NewSchema(labels.Table, isProbabilistic);
        var header = AutHeader.Read(text, schema, tolerance);
        var builder = context.NewBuilder(schema);
        var (sets, count) = (new TransitionSets(builder, (int)header.States.Count), 0L);
        var chunks = new ChunkReader(text, header.BodyStart, text.Length, ChunkReader.AtLineEnd, context.ChunkSize);
        new ParallelParsing<AutParser>(chunks, context.Team, NewParser, Take).Run();

        AutParser NewParser() => new(labels, isProbabilistic ? new(schema, tolerance) : null, header.States, builder.NewBatch());

        bool Take(AutParser parser, double share)
        {
            count += parser.Count;
            sets.Add(parser.Sets);
            sets.Expect(share);
            context.Report(share);
            return true;
        }

        header.CheckCount(count, text, context);
        return new(sets.Build(), header.InitialStates) { InitialWeights = header.InitialWeights };
    }
}
