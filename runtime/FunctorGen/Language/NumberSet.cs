namespace FunctorGen.Language;

/// <summary>The numbers that a constant or a weight ranges over.</summary>
internal enum NumberSet
{
    Naturals,
    Integers,
    Rationals,
    Reals,
    Complex,
    Booleans,
    Words,
}
