using FunctorGen.Language;

namespace FunctorGen.Systems;

/// <summary>A value inside a state: its node, its position, and its weight, which is 1 where there are none.</summary>
internal readonly record struct Piece(Functor Node, int At, int Label);
