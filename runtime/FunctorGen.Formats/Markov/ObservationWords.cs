using FunctorGen.Numbers;

namespace FunctorGen.Formats.Markov;

/// <summary>Shows sets of facts to a person, as in <c>label done, reward cost 2, exit rate 3</c>.</summary>
internal sealed class ObservationWords(Observations table) : ValueTable
{
    public override Array Values => table.Values;

    /// <summary>What a fact is about.</summary>
    public string Subject(Fact fact) => fact.Kind switch
    {
        FactKind.Label => $"label '{table.Labels[fact.Index]}'",
        FactKind.Action => $"action '{table.Actions[fact.Index]}'",
        FactKind.Reward => $"reward '{table.RewardName(fact.Index)}'",
        FactKind.ExitRate => "exit rate",
        _ => "timing",
    };

    public string Number(int id) => NumberText.Abridged(table.Numbers.Rational(id));

    public override string Show(int id) => id == Observations.None ? "nothing" : string.Join(", ", table[id].ToArray().Select(Show));

    /// <summary>One fact in which two sets differ, as what the first has and what the second has instead.</summary>
    public (string First, string Second) Contrast(int first, int second)
    {
        Fact[] own = [.. table[first]], other = [.. table[second]];
        var fact = own.Except(other).Concat(other.Except(own)).Min();
        return (Has(first), Has(second));

        string Has(int id)
        {
            var found = table.Find(id, fact.Kind, fact.Index);
            if (fact.Kind is FactKind.Reward or FactKind.ExitRate)
            {
                return $"has the {Subject(fact)} = {Number(found?.Number ?? 0)}";
            }

            return $"{(found is null ? "lacks" : "has")} the {Subject(fact)}";
        }
    }

    private string Show(Fact fact) => fact.Kind is FactKind.Reward or FactKind.ExitRate ? $"{Subject(fact)} = {Number(fact.Number)}" : Subject(fact);
}
