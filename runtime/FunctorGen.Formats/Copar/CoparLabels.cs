using System.Globalization;
using FunctorGen.Language;
using FunctorGen.Systems;

namespace FunctorGen.Formats.Copar;

/// <summary>The texts that comments give the numbers of a CoPaR file. The id of a label is the complement of its number.</summary>
internal sealed class CoparLabels : ValueTable
{
    private readonly string[] _texts;

    private CoparLabels(List<(string Member, string Text)> labels)
    {
        // Labels may print alike, as null and "null" do, and yet differ.
        var seen = new HashSet<(string, string)>();
        _texts = [.. labels.Select((label, number) => seen.Add(label) ? label.Text : $"{label.Text} (#{number})")];
    }

    public override Array Values => _texts;

    /// <summary>The places of a functor that may hold labels.</summary>
    public static Functor[] PlacesOf(Schema schema) =>
        Array.FindAll(schema.Nodes, node => node is { Kind: FunctorKind.Number, Numbers: NumberSet.Naturals });

    /// <summary>Gives the labels their texts, and returns whether each place that is not said to hold plain numbers got them.</summary>
    /// <remarks>The comments do not name the places. No number stands at two, and all at one place have the same member.</remarks>
    public static bool Restore(EncodedSystem system, CoparComments comments)
    {
        var (schema, labels) = (system.Schema, comments.Labels);
        var places = PlacesOf(schema).Where((_, index) => !comments.PlainPlaces.Contains(index + 1)).ToList();
        var numbersAt = places.ToDictionary(place => place.Index, _ => new HashSet<int>());
        system.VisitConstants((node, at) => numbersAt.GetValueOrDefault(node.Index)?.Add(system.Words[at]));

        var table = new CoparLabels(labels);
        var taken = new HashSet<int>();
        var fitsAll = true;
        foreach (var (node, numbers) in numbersAt.OrderByDescending(pair => (pair.Value.Count, pair.Key)).Where(pair => pair.Value.Count > 0))
        {
            string?[] members = [.. numbers.Select(number => (uint)number < labels.Count ? labels[number].Member : null).Distinct()];
            if (members is [{ } member] && !taken.Overlaps(numbers))
            {
                taken.UnionWith(numbers);
                (schema.Tables[node], schema.MemberNames[node]) = (table, member);
            }
            else
            {
                fitsAll = false;
            }
        }

        system.VisitConstants((node, at) => system.Words[at] ^= schema.Tables[node.Index] is null ? 0 : -1);
        return fitsAll;
    }

    public override string Show(int id) => _texts[~id];

    public override string NumeralOf(int id) => (~id).ToString(CultureInfo.InvariantCulture);
}
