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

    [Fact]
    public void Two_types_of_state_that_refer_to_each_other_agree_with_the_oracle()
    {
        var shapes = RandomShapes.All.Where(shape => shape.ToString().Contains('X')).Draw(25, seed: 3);
        var models = new RandomModels();
        foreach (var (i, shape) in shapes.Index())
        {
            models.AddReferringTo($"Odd{i}", $"Even{i}", shape);
            models.AddReferringTo($"Even{i}", $"Odd{i}", shape);
        }

        var assembly = new Compiled(models.Source).Load();
        foreach (var (i, shape) in shapes.Index())
        {
            var check = typeof(RandomModelTests).GetMethod(nameof(CheckSorts), BindingFlags.NonPublic | BindingFlags.Static)!
                .MakeGenericMethod(assembly.GetType($"Even{i}")!, assembly.GetType($"Odd{i}")!).CreateDelegate<Action<RandomSystem>>();
            Gen.Int.Select(system => new RandomSystem(shape, system)).ForAll(4, check, (ulong)i);
        }
    }

    /// <summary>Each state is there once in each type, and steps to the other type. So either type has the blocks of the plain system.</summary>
    private static void CheckSorts<TEven, TOdd>(RandomSystem random)
        where TEven : IFunctorState<TEven>, new()
        where TOdd : new()
    {
        TEven[] evens = [.. random.States.Select(_ => new TEven())];
        TOdd[] odds = [.. random.States.Select(_ => new TOdd())];
        Link(random, evens, odds);
        Link(random, odds, evens);
        foreach (var algorithm in Copar.Algorithms)
        {
            var result = TEven.Model.Minimize(evens, new() { Algorithm = algorithm });
            Assert.Equal(random.Blocks, evens.Select(state => result.BlockOf(state)));

            var others = result.Of<TOdd>();
            Assert.All(others.Blocks, block => Assert.Single(block.Select(state => random.Blocks[IdOf(state!)]).Distinct()));
            Assert.Distinct(others.Quotient.Select(state => random.Blocks[IdOf(state!)]));
            Assert.All(result.Quotient, state => CheckImage(random, state!, others.Quotient.Cast<object>()));
            Assert.All(others.Quotient, state => CheckImage(random, state!, result.Quotient.Cast<object>()));
        }
    }

    private static int IdOf(object state) => (int)state.GetType().GetField("Id")!.GetValue(state)!;

    private static void Link<T, TOther>(RandomSystem random, T[] states, TOther[] successors)
    {
        var field = typeof(T).GetField("Value")!;
        foreach (var (id, state) in states.Index())
        {
            typeof(T).GetField("Id")!.SetValue(state, id);
            field.SetValue(state, RandomModels.ToObject(random.Shape, random.States[id], field.FieldType, (next, _) => successors[next]!));
        }
    }

    private static void CheckImage(RandomSystem random, object state, IEnumerable<object> quotientOfOther)
    {
        var value = RandomModels.FromObject(
            random.Shape, state.GetType().GetField("Value")!.GetValue(state)!, next => IdOf(Assert.Single(quotientOfOther, known => known == next)));
        Assert.Equal(Naive.Signature(random.Shape, random.States[IdOf(state)], random.Blocks), Naive.Signature(random.Shape, value, random.Blocks));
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
