using FunctorGen.Formats.Markov;
using FunctorGen.Reductions;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Copar;

/// <summary>A system that was read from CoPaR's syntax.</summary>
/// <param name="System">The states.</param>
/// <param name="Names">Their names.</param>
/// <param name="InjectionBase">The number of the first case of a sum.</param>
internal sealed record CoparFile(EncodedSystem System, StateNames Names, int InjectionBase)
    : SystemFile(FileFormat.Copar, System, Names, Names.Count > 0 ? [0] : [])
{
    public required CoparComments Comments { get; init; }

    public override SystemFile Renamed() => this with { Names = StateNames.Lettered(System.StateCount) };

    /// <summary>A converted Markov chain has the functor of a CTMC, whichever it was.</summary>
    public override Semantics Meaning(Semantics semantics, EncodedSystem system) =>
        semantics.Equivalence == Equivalence.Weak && MarkovConversion.StemsFromModel(this) && System.Schema.Root.Children[1].HasLabels
            ? MarkovConversion.From(this).Meaning(semantics, system)
            : semantics;
}
