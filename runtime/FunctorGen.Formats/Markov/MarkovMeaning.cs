using FunctorGen.Equivalences;
using FunctorGen.Reductions;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Markov;

/// <summary>Tells weak bisimilarity what the functor of a Markov model does not show.</summary>
internal static class MarkovMeaning
{
    /// <param name="semantics">What is known so far.</param>
    /// <param name="system">A Markov model, whose observations may be mere texts since it was joined or converted.</param>
    /// <param name="isDiscrete">Whether it is a DTMC, if it is a chain.</param>
    public static Semantics Of(Semantics semantics, EncodedSystem system, bool isDiscrete)
    {
        if (semantics.Equivalence != Equivalence.Weak)
        {
            return semantics;
        }

        var model = MarkovConversion.Restored(system);
        return semantics with
        {
            IsDiscrete = isDiscrete,
            PlainLabel = PlainLabelOf(system),
            HasReward = state => model.Observations.Find(model.ObservationOf(state), FactKind.Reward) is not null,
        };
    }

    /// <summary>If no step is plain, an id that none has.</summary>
    private static int PlainLabelOf(EncodedSystem system)
    {
        var label = StepLayout.Of(system.Schema.Root)?.Label;
        var table = label is null ? null : system.Schema.Tables[label.Index];
        if (table is null or Observations)
        {
            return Observations.None;
        }

        var ids = new HashSet<int>();
        system.VisitConstants((node, at) => ids.Add(node == label ? system.Words[at] : 0));
        return ids.FirstOrDefault(id => id < 0 && table.Show(id) == ObservationText.Nothing);
    }
}
