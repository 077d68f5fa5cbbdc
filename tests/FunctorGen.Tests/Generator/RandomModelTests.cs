using System.Reflection;
using CsCheck;
using FunctorGen.Engine;
using FunctorGen.Models;
using FunctorGen.Tests.Oracle;

namespace FunctorGen.Tests.Generator;

public class RandomModelTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Generated_code_for_random_functors_agrees_with_the_oracle(ulong seed)
    {
        var shapes = RandomShapes.All.Draw(40, seed);
        var models = new RandomModels();
        foreach (var (i, shape) in shapes.Index())
        {
            models.Add($"State{i}", shape, isKeyed: i % 2 == 0);
        }

        var assembly = new Compiled(models.Source).Load();
        foreach (var (i, shape) in shapes.Index())
        {
            var check = typeof(RandomModelTests).GetMethod(nameof(Check), BindingFlags.NonPublic | BindingFlags.Static)!
                .MakeGenericMethod(assembly.GetType($"State{i}")!).CreateDelegate<Action<RandomSystem>>();
            Gen.Int.Select(system => new RandomSystem(shape, system)).ForAll(4, check, (ulong)i);
        }
    }

    private static void Check<T>(RandomSystem random)
        where T : IFunctorState<T>
    {
        var states = random.States.Select((value, state) => (T)RandomModels.Construct(typeof(T), (i, type) => i switch
        {
            0 => $"s{state}",
            1 => false,
            _ => RandomModels.ToObject(random.Shape, value, type),
        })).ToList();

        var system = T.Model.Encode(states, new()).System;
        foreach (var refiner in (Refiner[])[T.Model.Refiner, Refiner.Interpreting(system.Schema)])
        {
            foreach (var (algorithm, threads) in Copar.Algorithms.SelectMany(algorithm => new[] { (algorithm, 1), (algorithm, 3) }))
            {
                Assert.Equal(random.Blocks, Copar.Refine(system, algorithm, threads, refiner: refiner).Blocks);
            }
        }

        CheckQuotient(random, T.Model.Minimize(states, null).Quotient.Select(state => RandomModels.PartsOf(state!)).ToList());
    }

    /// <summary>Each state of the quotient has the name of its block's first state, and that state's value with blocks for successors.</summary>
    private static void CheckQuotient(RandomSystem random, List<object[]> quotient)
    {
        var names = quotient.ConvertAll(parts => (string)parts[0]);
        int[] identity = [.. Enumerable.Range(0, quotient.Count)];
        Assert.Equal(random.Blocks.Max() + 1, quotient.Count);
        foreach (var (block, parts) in quotient.Index())
        {
            var first = Array.IndexOf(random.Blocks, block);
            var value = RandomModels.FromObject(random.Shape, parts[2], state => state is string key ? names.IndexOf(key) : (int)state);
            Assert.Equal($"s{first}", names[block]);
            Assert.Equal(Naive.Signature(random.Shape, random.States[first], random.Blocks), Naive.Signature(random.Shape, value, identity));
            if (random.Shape is Shape.Many { Kind: "P" } set)
            {
                Assert.Distinct(((object[])value).Select(element => Naive.Signature(set.Element, element, identity)));
            }
        }
    }
}
