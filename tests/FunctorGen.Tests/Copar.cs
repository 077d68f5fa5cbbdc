using System.Text;
using FunctorGen.Engine;
using FunctorGen.Formats;
using FunctorGen.Formats.Files;
using FunctorGen.Formats.Text;
using FunctorGen.Hosting;
using FunctorGen.Systems;

namespace FunctorGen.Tests;

/// <summary>Reads and refines systems that tests write as CoPaR text.</summary>
internal static class Copar
{
    public static readonly Algorithm[] Algorithms = Enum.GetValues<Algorithm>();

    /// <summary>Keeps the states as words unless it is told to pack them, as the tool does.</summary>
    public static SystemFile Read(
        string text, double? tolerance = null, int threads = 1, int chunkSize = ChunkReader.UsualSize, FileFormat format = FileFormat.Copar, bool packs = false)
    {
        using var scope = new Scope(threads, default);
        using var input = InputText.Open("test", new MemoryStream(Encoding.UTF8.GetBytes(text)), default);
        return FileReading.Read(input, new(scope.Team, new() { Tolerance = tolerance, Format = format, NeedsWords = !packs }) { ChunkSize = chunkSize });
    }

    /// <summary>Refines in chunks so small that several threads work even on a small system.</summary>
    public static (int[] Blocks, RunSettings Run) Refine(
        EncodedSystem system, Algorithm algorithm, int threads = 1, ulong hashMask = ulong.MaxValue, Refiner? refiner = null, bool mayOrder = true)
    {
        using var scope = new Scope(threads, default);
        var settings = new RunSettings(scope, algorithm) { HashMask = hashMask, ChunkWords = threads == 1 ? 8192 : 16, MayOrder = mayOrder };
        return ((refiner ?? UsualShapes.RefinerFor(system.Schema)).Refine(system, settings).BlockOf, settings);
    }

    /// <summary>The same system as shapes and successors, where its functor allows that. It is packed a few states at a time, as a reader does.</summary>
    public static EncodedSystem Shaped(EncodedSystem system)
    {
        var builder = new SystemBuilder(system.Schema);
        builder.StartPacking(UsualShapes.RefinerFor(system.Schema).NewPacker);
        for (var state = 0; state < system.StateCount; state++)
        {
            builder.Words.Add(system[state]);
            if (state % 3 == 0)
            {
                builder.Pack();
            }

            builder.EndState();
        }

        return builder.Build();
    }

    /// <summary>The blocks, on which all algorithms must agree.</summary>
    public static int[] Blocks(string text, double? tolerance = null)
    {
        var system = Read(text, tolerance).System;
        var results = Array.ConvertAll(Algorithms, algorithm => Refine(system, algorithm).Blocks);
        Assert.All(results, result => Assert.Equal(results[0], result));
        return results[0];
    }

    public static string Lines(string functor, int count, Func<int, string> valueOf) =>
        $"{functor}\n{string.Concat(Enumerable.Range(0, count).Select(state => $"s{state}: {valueOf(state)}\n"))}";
}
