using FunctorGen.Formats.Text;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Aldebaran;

/// <summary>Reads an <c>.aut</c> file on all cores.</summary>
internal static class AutReader
{
    public static SystemFile Read(InputText text, ReadContext context)
    {
        try
        {
            return Read(text, context, context.IsGeneral);
        }
        catch (ProbabilisticException)
        {
            return Read(text, context, isProbabilistic: true);
        }
    }

    public static Schema NewSchema(AutLabels labels, bool isProbabilistic)
    {
        var schema = FileFunctors.Named(isProbabilistic ? "P(N x D X)" : "P(N x X)", "transitions", null, "action", "target");
        schema.Tables[2] = labels.Table;
        return schema;
    }

    private static SystemFile Read(InputText text, ReadContext context, bool isProbabilistic)
    {
        var (labels, tolerance) = (new AutLabels(), context.Options.Tolerance);
        var schema = NewSchema(labels, isProbabilistic);
        var header = AutHeader.Read(text, schema, tolerance);
        var sets = new TransitionSets(schema, (int)header.States.Count);
        ParallelParsing.Run(
            new(text, header.BodyStart, text.Length, ChunkReader.AtLineEnd, context.ChunkSize),
            context.Team,
            () => new AutParser(labels, isProbabilistic ? new(schema, tolerance) : null, header.States),
            parser => sets.Add(parser.Transitions.Span),
            share =>
            {
                sets.Expect(share);
                context.Progress?.Invoke(share);
            });
        header.CheckCount(sets.Count, text, context);
        return new(FileFormat.Aut, sets.Build(), StateNames.Numbers((int)header.States.Count), header.InitialStates) { InitialWeights = header.InitialWeights };
    }
}
