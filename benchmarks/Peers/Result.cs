namespace FunctorGen.Benchmarks.Peers;

/// <summary>What one minimizer did on one workload.</summary>
/// <param name="Blocks">The size of its quotient.</param>
/// <param name="Refine">Its seconds without loading, or the whole if it does not tell them apart.</param>
/// <param name="Whole">Its seconds from text to answer.</param>
/// <param name="Megabytes">Its peak memory.</param>
internal sealed record Result(long Blocks, double Refine, double Whole, double Megabytes)
{
    /// <summary>What all ranks of a distributed run sent, and in how many rounds.</summary>
    public (long Bytes, long Rounds)? Traffic { get; init; }

    /// <summary>For Boa, whose <see cref="Refine"/> is that of its faster algorithm: the seconds of its usual one.</summary>
    public double? Nlogn { get; init; }

    /// <summary>For Boa: the peak of its usual algorithm.</summary>
    public double? NlognMegabytes { get; init; }

    /// <summary>The medians of several runs. If their sizes differ, the size is -1, which agrees with none.</summary>
    public static Result Median(List<Result> runs)
    {
        double Of(Func<Result, double> figure) => runs.Select(figure).Order().ElementAt(runs.Count / 2);
        return new(runs.DistinctBy(run => run.Blocks).Count() == 1 ? runs[0].Blocks : -1, Of(run => run.Refine), Of(run => run.Whole), Of(run => run.Megabytes))
        {
            Traffic = runs[0].Traffic,
            NlognMegabytes = runs.Min(run => run.NlognMegabytes),
            Nlogn = runs[0].Nlogn is null ? null : Of(run => run.Nlogn!.Value),
        };
    }
}
