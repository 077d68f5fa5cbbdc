namespace FunctorGen.Language;

/// <summary>Which of the runtime's basic functors serves a collection. Generated and interpreted kernels both choose by it.</summary>
internal enum BasicFunctorKind
{
    None,
    Powerset,
    Bag,
    NumberSums,
    NaturalMax,
    Max,
    Min,
    WordOr,
    WordAnd,
    UserWithLabels,
    UserWithoutLabels,
}
