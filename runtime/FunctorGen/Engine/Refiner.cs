using System.ComponentModel;
using FunctorGen.Kernels;
using FunctorGen.Systems;

namespace FunctorGen.Engine;

/// <summary>The engine, compiled for one kernel. This is the only virtual call between a caller and the hot loops.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class Refiner
{
    private protected Refiner()
    {
    }

    /// <summary>The engine for a generated kernel.</summary>
    public static Refiner For<TKernel>()
        where TKernel : struct, IKernel => new Refiner<TKernel>(default);

    internal static Refiner Interpreting(Schema schema) => new Refiner<InterpretedKernel>(new(schema));

    /// <summary>For a <see cref="SystemBuilder"/> that packs its states.</summary>
    internal abstract StatePacker NewPacker(ShapeTable shapes);

    /// <summary>The coarsest partition in which the states of each block behave alike.</summary>
    internal abstract Partition Refine(EncodedSystem system, RunSettings settings);

    /// <summary>Hashes the signatures of some states anew, moves those whose hash has changed to the front, and returns how many they are.</summary>
    internal abstract int Rehash(PinnedSystem system, Span<int> states, NativeArray<int> blockOf, HashScratch scratch, uint[] hashes);
}
