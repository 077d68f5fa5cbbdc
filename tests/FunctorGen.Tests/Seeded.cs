using CsCheck;

namespace FunctorGen.Tests;

/// <summary>Draws from CsCheck's generators with a fixed seed. Its own <c>Sample</c> fixes only the first case.</summary>
internal static class Seeded
{
    public static List<T> Draw<T>(this Gen<T> generator, int count, ulong seed = 1)
    {
        var random = new PCG(1, seed);
        return [.. Enumerable.Range(0, count).Select(_ => generator.Generate(random, null, out var _))];
    }

    public static void ForAll<T>(this Gen<T> generator, int count, Action<T> check, ulong seed = 1)
    {
        foreach (var (index, item) in generator.Draw(count, seed).Index())
        {
            try
            {
                check(item);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Case {index} of seed {seed} failed:\n{item}", failure);
            }
        }
    }
}
