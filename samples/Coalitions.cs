using FunctorGen;

namespace Samples;

/// <summary>Monotone neighbourhoods: a family of sets that counts only up to supersets. Its minimal sets, sorted, are its canonical form.</summary>
[BasicFunctor("Monotone", Zippable = false)]
public readonly struct Monotone : ICanonicalForm<List<List<long>>>
{
    public void Canonicalize(List<List<long>> value)
    {
        var sets = value.Select(set => set.Distinct().Order().ToArray()).ToList();
        var minimal = sets.Where(set => !sets.Exists(other => other.Length < set.Length && other.All(set.Contains))).ToList();
        minimal.Sort((left, right) => left.SequenceCompareTo(right));
        value.Clear();
        value.AddRange(minimal.Where((set, i) => i == 0 || !set.SequenceEqual(minimal[i - 1])).Select(set => set.ToList()));
    }
}

/// <summary>A user's functor: what a player can force. Being able to force a win, it adds nothing to be able to force a win or a draw.</summary>
public static partial class Coalitions
{
    [Functor("N x Monotone X", Decompose = true)]
    public partial record Position([property: StateKey] string Name, string Result, params string[][] CanForce);

    public static void Run(TextWriter output)
    {
        Position[] game =
        [
            new("sharp", "open", ["win", "draw"], ["win"]),
            new("safe", "open", ["win"]),
            new("even", "open", ["win", "draw"]),
            new("win", "won"),
            new("draw", "drawn"),
        ];
        var result = Position.Minimize(game);
        var alike = string.Join(" = ", result.Blocks[0].Select(position => position.Name));
        var forced = string.Join(" or ", result.Quotient[0].CanForce.Single());
        output.WriteLine($"{alike}, forcing {forced}");
    }
}
