using FunctorGen.Equivalences;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Att;

/// <summary>Arcs of one state with one label and target. In a set they are one, but the log and real semirings add them up.</summary>
internal static class RepeatedArcs
{
    public const string Warning =
        "arcs with the same label and equivalent targets became one, which keeps weights in the tropical semiring "
        + "but changes them in the log or real one; --keep-repeated-arcs keeps them";

    public static FormatOption Option { get; } = new(
        "--keep-repeated-arcs", "AT&T: count repeated arcs, as the log and real semirings do, instead of merging them.")
    {
        Set = (options, _) => options with { KeepRepeatedArcs = true },
        Misplaced = options => options.KeepRepeatedArcs ? "keeping repeated arcs applies only to AT&T text" : null,
    };

    /// <summary>Whether two arcs of a state become one in a quotient. All states count, as a block's first may have no repeat.</summary>
    /// <param name="system">States with sets of arcs.</param>
    /// <param name="image">The state of the quotient that stands for one, or -1.</param>
    public static bool AreMerged(EncodedSystem system, Func<int, int> image)
    {
        var arcs = new ValueList<long>();
        for (var state = 0; state < system.StateCount; state++)
        {
            var words = image(state) < 0 ? [] : system[state];
            arcs.Count = 0;
            for (var at = AttFile.FirstArc; at < words.Length; at += 2)
            {
                if (image(words[at + 1]) is >= 0 and var target)
                {
                    arcs.Add(Signature.Entry(words[at], target));
                }
            }

            if (arcs.Count > 1 && Signature.Of(arcs.Span).Length < arcs.Count)
            {
                return true;
            }
        }

        return false;
    }
}
