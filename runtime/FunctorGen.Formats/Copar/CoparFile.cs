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
}
