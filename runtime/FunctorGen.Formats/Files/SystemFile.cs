using FunctorGen.Kernels;
using FunctorGen.Numbers;
using FunctorGen.Pictures;
using FunctorGen.Quotients;
using FunctorGen.Reductions;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Files;

/// <summary>A system with what its file says besides. Formats that say more derive from it.</summary>
/// <param name="Format">The format that it is written in unless another is asked for.</param>
/// <param name="System">The states.</param>
/// <param name="Names">Their names.</param>
/// <param name="Initial">The initial states. A format without any has its first state.</param>
internal record SystemFile(FileFormat Format, EncodedSystem System, StateNames Names, int[] Initial)
{
    /// <summary>If the start is a distribution: the id of each initial state's probability.</summary>
    public int[]? InitialWeights { get; init; }

    /// <summary>Whether states have names of their own, which a quotient keeps, and not just their numbers.</summary>
    public bool HasNames { get; init; }

    /// <summary>Whether the file chose to write a weight as a fraction, so that its quotient may too.</summary>
    public bool HasFractions { get; init; }

    /// <summary>The blocks that a picture is to show.</summary>
    public Partition? Blocks { get; init; }

    /// <summary>What it is, in words.</summary>
    public virtual string Kind => $"a system of the functor {System.Schema.Root}";

    /// <summary>What it takes for a letter, where a reader of the file might take something else, or null.</summary>
    public virtual string? Letters => null;

    /// <summary>Why no quotient can keep just what some states reach, or null if one can.</summary>
    public virtual string? WhyNoReach => null;

    /// <summary>Why it is no Markov model although its functor is that of one, or null.</summary>
    public virtual string? WhyNoModel => null;

    /// <summary>Why it cannot be compared with any other file, or null if it can.</summary>
    public virtual string? WhyIncomparable => null;

    /// <summary>The number of transitions, as the format's own tools count them.</summary>
    /// <summary>Why its initial states cannot be taken together as one start, or null.</summary>
    public virtual string? WhyNoJointStart => null;

    public virtual long TransitionCount => System.CountSuccessors();

    public virtual IEnumerable<Distinction> Distinctions => [];

    /// <summary>For this file's system, or for one that joins it with another. Null if a formula says all.</summary>
    public virtual INarrator? NarratorFor(EncodedSystem system) => null;

    /// <summary>Adds what an equivalence needs to know of this file's system, or of one that joins it with another.</summary>
    public virtual Semantics Meaning(Semantics semantics, EncodedSystem system) => semantics;

    /// <summary>Whether it means something else than another file even if their functors agree.</summary>
    public virtual bool ClashesWith(SystemFile other) => false;

    /// <summary>The same system less the distinctions that only the spelling of this one file makes.</summary>
    public virtual SystemFile AsCompared() => this;

    /// <summary>The same system under the most general functor of its format, so that any two files of one kind can be joined.</summary>
    public virtual SystemFile Widened() => this;

    /// <summary>The same with a new name for each state, for a system in which several stem from one.</summary>
    public virtual SystemFile Renamed() => this with { Names = StateNames.Numbers(System.StateCount) };

    public Picture Draw() => new(System, state => Names[state], Blocks);

    /// <summary>The quotient, or the part of it that some states of this file reach.</summary>
    /// <param name="reduction">The blocks.</param>
    /// <param name="roots">Those states, which become the initial ones, or null to keep all.</param>
    /// <param name="imageOf">Gives the state of the result that stands for one of this file, or -1.</param>
    public SystemFile Minimized(Reduction reduction, int[]? roots, out Func<int, int> imageOf)
    {
        var (partition, quotient) = (reduction.Partition, reduction.BuildQuotient(trackOrigins: false));
        imageOf = state => partition.BlockOf[state];
        if (roots is not null)
        {
            quotient = quotient.ReachableFrom(roots.Select(imageOf), out var newNumbers);
            imageOf = state => newNumbers[partition.BlockOf[state]];
        }

        int[] initial = [.. (roots ?? Initial).Select(imageOf)];
        return Reduced(quotient, imageOf).StartingAt(initial, keepsWeights: roots is null || roots == Initial) with
        {
            System = quotient.System,
            Names = HasNames ? Names.Of(quotient.Sources) : StateNames.Numbers(quotient.Sources.Length),
        };
    }

    /// <summary>This file with other initial states, which may repeat. If they keep the present weights, those of a repeat add up.</summary>
    public SystemFile StartingAt(int[] states, bool keepsWeights)
    {
        var repeats = states.Index().GroupBy(start => start.Item, start => start.Index).ToList();
        var started = this with { Initial = [.. repeats.Select(places => places.Key)], InitialWeights = null };
        if (!keepsWeights || InitialWeights is not { } weights)
        {
            return started;
        }

        int Total(IEnumerable<int> places) => ExactSum.Of(System.Schema.Numbers, [.. places.Select(index => weights[index])]);
        return started with { InitialWeights = [.. repeats.Select(Total)] };
    }

    /// <summary>This file, with whatever else it holds for each state carried over to a quotient.</summary>
    protected virtual SystemFile Reduced(Quotient quotient, Func<int, int> image) => this;
}
