using FunctorGen.Formats;
using FunctorGen.Formats.Markov;
using FunctorGen.Formats.Timbuk;
using FunctorGen.Language;
using FunctorGen.Numbers;
using FunctorGen.Systems;

namespace FunctorGen.Tool.Commands;

/// <summary>Two starts in one system. Each is a set of states, or a distribution if any has a weight.</summary>
internal sealed record Sides(EncodedSystem System, Func<int, string> NameOf, (int State, int? Weight)[] Left, (int State, int? Weight)[] Right)
{
    public static Sides OfStates(SystemFile file, string path, string left, string right) =>
        new(file.System, state => file.Names[state], [(Job.StateOf(file, path, left), null)], [(Job.StateOf(file, path, right), null)]);

    public static Sides OfFiles(Job job, string firstPath, string secondPath)
    {
        using var firstText = job.Open(firstPath);
        using var secondText = job.Open(secondPath);
        var (first, second) = (job.Read(firstText, firstPath, isGeneral: false), job.Read(secondText, secondPath, isGeneral: false));
        if (!Translation.Fits(second.System.Schema.Root, first.System.Schema.Root))
        {
            (first, second) = (job.Read(firstText, firstPath, isGeneral: true), job.Read(secondText, secondPath, isGeneral: true));
        }

        var kindsClash = first is MarkovFile { IsKindStated: true } && second is MarkovFile { IsKindStated: true } && first.Kind != second.Kind;
        var refusal = kindsClash || !Translation.Fits(second.System.Schema.Root, first.System.Schema.Root) ? $"it is {second.Kind}, and {firstPath} is {first.Kind}"
            : first is TimbukFile { IsForward: true } ? "forward bisimulation relates only the states of one automaton"
            : first.System.StateCount == 0 || second.System.StateCount == 0 ? "one of the files has no states"
            : null;
        try
        {
            return refusal is null ? Joined(first, second, firstPath, secondPath) : throw new ModelFileException($"{secondPath}: cannot be compared: {refusal}");
        }
        catch (NumberException misfit)
        {
            throw new ModelFileException($"{secondPath}: cannot be compared with {firstPath}: {misfit.Message}", misfit);
        }
    }

    /// <summary>Null if the starts are equivalent. Else a reason beyond the formula, and two states that differ, of which the second may be missing (-1).</summary>
    public (string? Reason, int Left, int Right)? Difference(Partition partition)
    {
        var numbers = System.Schema.Numbers;
        var isWeighted = Left.Concat(Right).Any(start => start.Weight is not null);
        int Share((int State, int? Weight)[] side, int state) => side.Where(start => partition.BlockOf[start.State] == partition.BlockOf[state]).Select(start => start.Weight ?? 1).ToArray() is var weights && isWeighted
            ? ExactSum.Of(numbers, weights)
            : Math.Min(1, weights.Length);
        foreach (var (own, other) in new[] { (Left, Right), (Right, Left) })
        {
            foreach (var (state, _) in own.DistinctBy(start => partition.BlockOf[start.State]).Where(start => Share(own, start.State) != Share(other, start.State)))
            {
                var reason = isWeighted ? $"The states like {NameOf(state)} start with probability {NumberText.Of(numbers, Share(own, state))} there, and {NumberText.Of(numbers, Share(other, state))} in the other file."
                    : (own.Length, other.Length) == (1, 1) ? null
                    : $"The other file has no initial state like {NameOf(state)}.";
                return (reason, state, other.Select(start => start.State).FirstOrDefault(rival => partition.BlockOf[rival] != partition.BlockOf[state], -1));
            }
        }

        return null;
    }

    private static Sides Joined(SystemFile first, SystemFile second, string firstPath, string secondPath)
    {
        var builder = new SystemBuilder(new Schema(first.System.Schema.Root));
        first.System.Schema.MemberNames.CopyTo(builder.Schema.MemberNames, 0);
        int? LabelOf(Functor node, string text) => node.Numbers == NumberSet.Naturals ? builder.Schema.LabelId(node.Index, text) : null;
        (int, int?)[] Append(SystemFile file)
        {
            var offset = builder.StateCount;
            new Translation(file.System, builder, LabelOf).AppendAll(file.System.Schema.Root);
            return [.. file.Initial.Select((state, i) => (offset + state, file.InitialWeights is { } weights ? builder.Schema.Numbers.Of(file.System.Schema.Numbers.Rational(weights[i])) : (int?)null))];
        }

        var (left, right, count) = (Append(first), Append(second), first.System.StateCount);
        return new(builder.Build(), state => state < count ? $"state {first.Names[state]} of {firstPath}" : $"state {second.Names[state - count]} of {secondPath}", left, right);
    }
}
