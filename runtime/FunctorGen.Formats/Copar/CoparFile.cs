using FunctorGen.Systems;

namespace FunctorGen.Formats.Copar;

internal sealed record CoparFile(EncodedSystem System, StateNames Names, int InjectionBase);
