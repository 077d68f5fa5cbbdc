using BenchmarkDotNet.Attributes;
using FunctorGen.Engine;
using FunctorGen.Hosting;
using FunctorGen.Kernels;
using FunctorGen.Models;
using FunctorGen.Systems;

namespace FunctorGen.Benchmarks.Kernels;

/// <summary>What generation buys: one encoded system, one engine and one thread, under three kernels.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
[InProcess]
[WarmupCount(3)]
[IterationCount(10)]
[IterationTime(100)]
public partial class KernelBenchmarks
{
    private const int States = 50_000;

    private EncodedSystem _system = null!;
    private Refiner _generated = null!;
    private Refiner _interpreted = null!;
    private Refiner _virtual = null!;

    [Params("Dfa", "Mdp", "Trees")]
    public string Model { get; set; } = "";

    [Params(Algorithm.Signatures, Algorithm.RefinementInterfaces)]
    public Algorithm Algorithm { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        var random = new Random(1);
        int Any() => random.Next(States);
        T[] Several<T>(int count, Func<T> make) => [.. Enumerable.Range(0, count).Select(_ => make())];
        _ = Model switch
        {
            "Dfa" => Prepare(Several(States, () => new Dfa(random.Next(2) == 0, Several(2, Any)))),
            "Mdp" => Prepare(Several(States, () => new Mdp(random.Next(2), Several(2, () => (random.Next(2), Several(2, () => (Any(), 0.5))))))),
            _ => Prepare(Several(States, () => new Trees(random.Next(2), Several(10, () => (random.Next(4), Any(), Any(), random.Next(1, 4)))))),
        };
    }

    [Benchmark(Baseline = true)]
    public int Generated() => Refine(_generated);

    [Benchmark]
    public int Interpreted() => Refine(_interpreted);

    [Benchmark]
    public int BehindInterface() => Refine(_virtual);

    private int Prepare<T>(T[] states)
        where T : IFunctorState<T>
    {
        _system = T.Model.Encode(states, new()).System;
        _generated = T.Model.Refiner;
        _interpreted = Refiner.Interpreting(_system.Schema);
        _virtual = new Refiner<VirtualKernel>(new((IKernel)Activator.CreateInstance(_generated.GetType().GenericTypeArguments[0])!));
        return new[] { Generated(), Interpreted(), BehindInterface() }.Distinct().Single();
    }

    private int Refine(Refiner refiner)
    {
        using var scope = new Scope(1, default);
        return refiner.Refine(_system, new(scope, Algorithm)).BlockCount;
    }

    [Functor("2 x X^2")]
    private sealed partial record Dfa(bool Accepting, int[] Next);

    [Functor("N x P(N x D X)", Decompose = true)]
    private sealed partial record Mdp(int Label, (int Action, (int Target, double Probability)[] Next)[] Choices);

    [Functor("N x (N, max)^(4 x X x X)", Decompose = true)]
    private sealed partial record Trees(int Output, (int Symbol, int Left, int Right, int Weight)[] Rules);
}
