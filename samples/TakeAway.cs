using FunctorGen;

namespace Samples;

/// <summary>A transition system: positions of a game in which a move takes one to three matches from one of two heaps.</summary>
public static partial class TakeAway
{
    [Functor("P X")]
    public partial record Position([property: StateKey] (int Left, int Right) Heaps, IEnumerable<(int, int)> Moves);

    public static void Run(TextWriter output)
    {
        var positions =
            from left in Enumerable.Range(0, 4)
            from right in Enumerable.Range(0, 4)
            let fromLeft = Enumerable.Range(0, left).Select(rest => (rest, right))
            let fromRight = Enumerable.Range(0, right).Select(rest => (left, rest))
            select new Position((left, right), [.. fromLeft, .. fromRight]);
        foreach (var block in Position.Minimize(positions).Blocks.Where(block => block.Count > 1))
        {
            output.WriteLine($"The same game: {string.Join(" = ", block.Select(position => position.Heaps))}");
        }
    }
}
