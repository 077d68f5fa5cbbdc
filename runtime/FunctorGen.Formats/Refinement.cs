using System.Diagnostics;
using FunctorGen.Engine;
using FunctorGen.Reductions;
using FunctorGen.Systems;

namespace FunctorGen.Formats;

/// <summary>One run of the engine on the system of a file, and what it took.</summary>
internal sealed record Refinement(Reduction Reduction, Equivalence Equivalence, RunSettings Run, TimeSpan Time)
{
    public EncodedSystem System => Reduction.System;

    public Partition Partition => Reduction.Partition;

    public Counterexample<string>? Counterexample => Reduction.Counterexample?.Select(letter => letter.Text);

    /// <exception cref="ModelFileException">The equivalence is not for such a system.</exception>
    public static Refinement Of(EncodedSystem system, Semantics semantics, MinimizeOptions options, string name)
    {
        var start = Stopwatch.GetTimestamp();
        using var scope = new Scope(options.MaxDegreeOfParallelism, options.CancellationToken);
        var run = new RunSettings(scope, options.Algorithm, options.Progress);
        try
        {
            var reduction = Reduction.Of(system, semantics, UsualShapes.RefinerFor(system.Schema), run);
            return new(reduction, semantics.Equivalence, run, Stopwatch.GetElapsedTime(start));
        }
        catch (InvalidSystemException misfit)
        {
            throw new ModelFileException($"{name}: {misfit.Message}", misfit);
        }
    }
}
