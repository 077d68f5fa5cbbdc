using FunctorGen.Language;
using FunctorGen.Numbers;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Comparing;

/// <summary>Puts the states of two files into one system.</summary>
internal static class Joining
{
    /// <exception cref="ModelFileException">They are systems of different kinds.</exception>
    public static Sides Of(SystemFile first, string firstName, SystemFile second, string secondName)
    {
        (first, second) = (first.AsCompared(), second.AsCompared());
        if (!Fit(first, second))
        {
            (first, second) = (first.Widened(), second.Widened());
        }

        if (Refusal(first, firstName, second) is { } refusal)
        {
            throw new ModelFileException($"{secondName}: cannot be compared: {refusal}");
        }

        try
        {
            return Join(first, firstName, second, secondName);
        }
        catch (NumberException misfit)
        {
            throw new ModelFileException($"{secondName}: cannot be compared with {firstName}: {misfit.Message}", misfit);
        }
    }

    private static bool Fit(SystemFile first, SystemFile second) => Translation.Fits(second.System.Schema.Root, first.System.Schema.Root);

    private static string? Refusal(SystemFile first, string firstName, SystemFile second)
    {
        if (first.ClashesWith(second) || !Fit(first, second))
        {
            return $"it is {second.Kind}, and {firstName} is {first.Kind}";
        }

        var isEmpty = first.System.StateCount == 0 || second.System.StateCount == 0;
        return first.WhyIncomparable ?? second.WhyIncomparable ?? (isEmpty ? "one of the files has no states" : null);
    }

    private static Sides Join(SystemFile first, string firstName, SystemFile second, string secondName)
    {
        // The default format has any functor and no terms of its own, so the other file has the say.
        var origin = first.Format == FormatList.Default.Id && second.Format != first.Format ? second : first;

        // N holds the values of any finite set.
        var root = new[] { origin, first, second }.Select(file => file.System.Schema.Root).MinBy(FiniteSetsIn)!;
        var builder = new SystemBuilder(new Schema(root));
        builder.Reserve(first.System.StateCount + second.System.StateCount, (long)first.System.WordCount + second.System.WordCount);
        var left = Append(first, builder);
        var right = Append(second, builder);
        origin.System.Schema.MemberNames.CopyTo(builder.Schema.MemberNames, 0);
        return new(builder.Build(), NameOf, left, right) { Origin = origin, Files = (firstName, secondName, first.System.StateCount) };

        string NameOf(int state) => state < first.System.StateCount
            ? $"state {first.Names[state]} of {firstName}"
            : $"state {second.Names[state - first.System.StateCount]} of {secondName}";
    }

    private static int FiniteSetsIn(Functor root) => root.Nodes().Count(node => node.Kind == FunctorKind.Finite);

    private static Start[] Append(SystemFile file, SystemBuilder builder)
    {
        var offset = builder.StateCount;
        new Translation(file.System, builder, LabelOf).AppendAll(file.System.Schema.Root);
        return [.. file.Initial.Select((state, index) => new Start(offset + state, WeightOf(index)))];

        int? LabelOf(Functor node, string text) => node.Numbers == NumberSet.Naturals ? builder.Schema.LabelId(node.Index, text) : null;

        int? WeightOf(int index) =>
            file.InitialWeights is { } weights ? builder.Schema.Numbers.Of(file.System.Schema.Numbers.Rational(weights[index])) : null;
    }
}
