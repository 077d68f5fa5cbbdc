using FunctorGen.Language;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Aldebaran;

/// <summary>A labelled transition system, plain or probabilistic.</summary>
internal sealed record AutFile(EncodedSystem System, int[] Initial)
    : SystemFile(FileFormat.Aut, System, StateNames.Numbers(System.StateCount), Initial)
{
    public override long TransitionCount => System.Sum((words, start) => words[start]);

    /// <summary>Makes each plain target a distribution of one state.</summary>
    public override SystemFile Widened()
    {
        var step = System.Schema.Root.Element;
        if (step.Children[1].Kind != FunctorKind.State)
        {
            return this;
        }

        var labels = System.Schema.Tables[step.Children[0].Index]!;
        var builder = new SystemBuilder(AutReader.NewSchema(labels, isProbabilistic: true, System.Schema.Numbers));
        for (var state = 0; state < System.StateCount; state++)
        {
            var words = System[state];
            builder.Words.Add(words[0]);
            for (var at = 1; at < words.Length; at += 2)
            {
                builder.Words.Add([words[at], 1, words[at + 1], 1]);
            }

            builder.EndState();
        }

        return this with { System = builder.Build() };
    }
}
