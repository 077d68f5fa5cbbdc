using System.Diagnostics;
using FunctorGen.Engine;
using FunctorGen.Systems;

namespace FunctorGen.Formats;

/// <summary>One run of the engine on the system of a file, and what it took.</summary>
internal sealed record Refinement(EncodedSystem System, Partition Partition, RunSettings Run, TimeSpan Time)
{
    public static Refinement Of(EncodedSystem system, MinimizeOptions options)
    {
        var start = Stopwatch.GetTimestamp();
        using var team = new Team(options.MaxDegreeOfParallelism, options.CancellationToken);
        var run = new RunSettings(team, options.Algorithm, options.Progress);
        var partition = UsualShapes.RefinerFor(system.Schema).Refine(system, run);
        return new(system, partition, run, Stopwatch.GetElapsedTime(start));
    }

}
