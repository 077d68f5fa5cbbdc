using System.Diagnostics;
using FunctorGen.Benchmarks.Peers;
using FunctorGen.Models;
using FunctorGen.Systems;

namespace FunctorGen.Benchmarks;

/// <summary>Times a warm <c>Minimize</c> on ordinary records, for the workloads whose functor has a record here.</summary>
internal static partial class LibraryRuns
{
    public static Func<Result>? For(EncodedSystem system) =>
        Try<Nfa>(system) ?? Try<MaxTrees2>(system) ?? Try<MaxTrees3>(system) ?? Try<WordTrees5>(system) ?? Try<WideDfa>(system) ?? Try<NarrowDfa>(system)
        ?? Try<Lasso>(system) ?? Try<Kripke>(system) ?? Try<Ctmc>(system) ?? Try<Mdp>(system) ?? Try<Lts>(system);

    private static Func<Result>? Try<T>(EncodedSystem system)
        where T : IFunctorState<T>
    {
        if (T.Model.Functor.ToString() != system.Schema.Root.ToString() || system.Schema.Tables.Any(table => table is not null))
        {
            return null;
        }

        var records = new Lazy<T[]>(() =>
        {
            var decoded = Decoder<T>.DecodeAll(T.Model.Describe(), new(system, [.. Enumerable.Range(0, system.StateCount)], null), null);
            for (var warming = Stopwatch.StartNew(); warming.Elapsed.TotalSeconds < 1;)
            {
                T.Model.Minimize(decoded, null);
            }

            return decoded;
        });
        return () =>
        {
            var states = records.Value;
            var clock = Stopwatch.StartNew();
            var blocks = T.Model.Minimize(states, null).BlockCount;
            return new(blocks, clock.Elapsed.TotalSeconds, clock.Elapsed.TotalSeconds, 0);
        };
    }

    [Functor("2 x P(4 x X)")]
    private sealed partial record Nfa(bool Accepting, (int Symbol, int Target)[] Moves);

    [Functor("N x (N, max)^(4 x X x X)", Decompose = true)]
    private sealed partial record MaxTrees2(int Output, (int Symbol, int Left, int Right, long Weight)[] Rules);

    [Functor("N x (N, max)^(4 x X x X x X)", Decompose = true)]
    private sealed partial record MaxTrees3(int Output, (int Symbol, int A, int B, int C, long Weight)[] Rules);

    [Functor("N x (Word, or)^(4 x X x X x X x X x X)", Decompose = true)]
    private sealed partial record WordTrees5(int Output, (int Symbol, int A, int B, int C, int D, int E, ulong Weight)[] Rules);

    [Functor("2 x X^1000")]
    private sealed partial record WideDfa(bool Accepting, int[] Next);

    [Functor("2 x X^2")]
    private sealed partial record NarrowDfa(bool Accepting, int[] Next);

    [Functor("2 x X")]
    private sealed partial record Lasso(bool Output, int Next);

    [Functor("3 x P X")]
    private sealed partial record Kripke(int Label, int[] Next);

    [Functor("R^X")]
    private sealed partial record Ctmc((int Target, double Rate)[] Rates);

    [Functor("N x P(N x D X)", Decompose = true)]
    private sealed partial record Mdp(int Label, (int Action, (int Target, double Probability)[] Next)[] Choices);

    [Functor("P(N x X)")]
    private sealed partial record Lts((int Action, int Target)[] Steps);
}
