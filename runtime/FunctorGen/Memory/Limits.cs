namespace FunctorGen.Memory;

/// <summary>The size of the largest system that one process takes. Positions are 32-bit, which halves the memory.</summary>
internal static class Limits
{
    /// <summary>The most states, the intermediate ones of the refinement interfaces included.</summary>
    public const int States = 500_000_000;

    /// <summary>The most words of an encoded system: one for each successor, constant, weight and length.</summary>
    public const int Words = 2_000_000_000;

    public static InvalidSystemException TooLarge() =>
        new("The system is too large: the limit is 500 million states and 2 billion successors, constants and weights in all.");
}
