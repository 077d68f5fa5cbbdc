using System.Text;
using System.Text.RegularExpressions;
using FunctorGen.Numbers;

namespace FunctorGen.Formats.Markov;

/// <summary>
/// The text of a set of facts, as in <c>done "all in" cost=2 !3</c>: names, rewards, and an exit rate or ! for a timed choice.
/// The empty set is <c>none</c>. CoPaR files keep these texts in comments, so the syntax cannot change.
/// </summary>
internal static partial class ObservationText
{
    public const string Nothing = "none";

    public static string Of(Observations table, int id)
    {
        var facts = table[id].ToArray();
        var names = facts.Where(fact => fact.Kind <= FactKind.Action)
            .Select(fact => (fact.Kind == FactKind.Label ? table.Labels : table.Actions)[fact.Index]);
        var rewards = facts.Where(fact => fact.Kind == FactKind.Reward)
            .Select(fact => $"{TitleOf(table, fact.Index)}={NumberText.Of(table.Numbers, fact.Number)}");
        var timing = facts.Where(fact => fact.Kind >= FactKind.ExitRate)
            .Select(fact => fact.Kind == FactKind.Timed ? "!" : $"!{NumberText.Of(table.Numbers, fact.Number)}");
        string[] words = [.. names.Order(StringComparer.Ordinal).Select(Quoted), .. rewards.Order(StringComparer.Ordinal), .. timing];
        return words.Length == 0 ? Nothing : string.Join(' ', words);
    }

    /// <summary>The set that has a text. Its names and reward structures are added to the table.</summary>
    /// <exception cref="NumberException">A reward or rate is no number.</exception>
    public static int Parse(Observations table, string text, bool isOfState)
    {
        var numbers = new NumberReader(table.Numbers, tolerance: 0);
        int NumberOf(Group written) => numbers.Read(FileFunctors.Real, Encoding.UTF8.GetBytes(written.Value)).Id;

        List<Fact> facts = [];
        foreach (Match word in text == Nothing ? Enumerable.Empty<Match>() : Words().Matches(text))
        {
            var name = word.Groups["quoted"].Success ? word.Groups["quoted"].Value.Replace("\"\"", "\"") : word.Groups["plain"].Value;
            if (word.Groups["rate"] is { Success: true } rate)
            {
                facts.Add(rate.Length == 0 ? new(FactKind.Timed) : new(FactKind.ExitRate, 0, NumberOf(rate)));
            }
            else if (word.Groups["reward"] is { Success: true } reward)
            {
                facts.Add(new(FactKind.Reward, StructureOf(table, name, isOfState), NumberOf(reward)));
            }
            else
            {
                facts.Add(isOfState ? new(FactKind.Label, table.Labels.IndexOf(name)) : new(FactKind.Action, table.Actions.IndexOf(name)));
            }
        }

        return table.Of([.. facts]);
    }

    /// <summary>Quotes keep a name from reading as two, or as a reward.</summary>
    private static string Quoted(string name)
    {
        var isPlain = name is not ("" or Nothing) && name.All(character => char.IsLetterOrDigit(character) || character == '_');
        return isPlain ? name : $"\"{name.Replace("\"", "\"\"")}\"";
    }

    private static string TitleOf(Observations table, int structure)
    {
        var name = table.RewardName(structure);
        var isUnique = Enumerable.Range(0, table.Rewards.Count).Count(other => table.RewardName(other) == name) == 1;
        return isUnique ? Quoted(name) : $"#{structure + 1}";
    }

    private static int StructureOf(Observations table, string name, bool isOfState)
    {
        var index = table.Rewards.FindIndex(structure => structure.Name == name);
        if (index < 0)
        {
            index = table.Rewards.Count;
            table.Rewards.Add(new($"{index + 1}") { Name = name });
        }

        table.Rewards[index].IsOfStates |= isOfState;
        table.Rewards[index].IsOfTransitions |= !isOfState;
        return index;
    }

    [GeneratedRegex("""!(?<rate>\S*)|(?:"(?<quoted>(?:[^"]|"")*)"|(?<plain>[^\s="]+))(?:=(?<reward>\S+))?""")]
    private static partial Regex Words();
}
