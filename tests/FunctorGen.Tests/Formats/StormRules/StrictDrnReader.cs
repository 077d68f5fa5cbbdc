using static FunctorGen.Tests.Formats.StormRules.Rule;

namespace FunctorGen.Tests.Formats.StormRules;

/// <summary>Refuses the .drn files that Storm's parser would refuse or misread. It shares no code with the product.</summary>
internal sealed class StrictDrnReader
{
    private const string Header =
        @"@type: (DTMC|CTMC|MDP|Markov Automaton)\n@parameters\n\n@reward_models\n(|\S+(?: \S+)*)\n@nr_states\n(\d+)\n@nr_choices\n(\d+)\n@model\n((?s).*)";

    private const string Rewards = @"(?: \[([^\]]*)\])?";
    private const string Labels = """((?: (?:"[^"\[{]+"|[^\s"\[{!]+))*)""";

    private readonly string _type;
    private readonly string[] _rewardNames;
    private readonly int _stateCount;
    private readonly Queue<string> _lines;

    private StrictDrnReader(string[] header) =>
        (_type, _rewardNames, _stateCount, _lines) = (header[0], Words(header[1]), Index(header[2]), new(Lines(header[4])));

    /// <summary>Returns the number of states.</summary>
    public static int Read(string path)
    {
        var header = Parts(File.ReadAllText(path), Header);
        var reader = new StrictDrnReader(header);
        Require(reader._rewardNames.Distinct().Count() == reader._rewardNames.Length, "reward models have distinct names");
        var rows = Enumerable.Range(0, reader._stateCount).Sum(reader.ReadState);
        Require(reader._lines.Count == 0, "the header counts all states");
        Require(rows == Index(header[3]), "the header counts the choices, and one for a state without any");
        return reader._stateCount;
    }

    private static string[] Words(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static double Value(string text) => text.Split('/') is [var top, var bottom] ? Real(top) / Real(bottom) : Real(text);

    private bool NextStartsWith(string start) => _lines.TryPeek(out var line) && line.StartsWith(start, StringComparison.Ordinal);

    /// <summary>Returns the number of rows that the state has in Storm's matrix.</summary>
    private int ReadState(int state)
    {
        Require(NextStartsWith("state "), "each state has its line");
        var parts = Parts(_lines.Dequeue(), @"state (\d+)(?: !(\S+))?" + Rewards + Labels);
        Require(Index(parts[0]) == state, "states are numbered without gaps");
        Require(parts[1].Length > 0 == (_type is "CTMC" or "Markov Automaton"), "exactly the timed models have exit rates");
        CheckRewards(parts[2]);

        var rate = parts[1].Length > 0 ? Value(parts[1]) : 0;
        var choices = 0;
        for (; NextStartsWith("\taction "); choices++)
        {
            ReadChoice(total: _type == "CTMC" ? rate : 1);
        }

        Require(choices <= 1 || _type is "MDP" or "Markov Automaton", "a state of a chain has one choice");
        Require(choices > 0 || rate == 0, "a state with an exit rate has a choice");
        return Math.Max(1, choices);
    }

    private void ReadChoice(double total)
    {
        CheckRewards(Parts(_lines.Dequeue(), @"\taction [^\s\[]+" + Rewards)[0]);
        List<double> weights = [];
        while (NextStartsWith("\t\t"))
        {
            var parts = Parts(_lines.Dequeue(), @"\t\t(\d+) : ([^\s-]\S*)");
            Require(Index(parts[0]) < _stateCount, "each target is a state");
            weights.Add(Value(parts[1]));
        }

        AddUp(weights, total);
    }

    private void CheckRewards(string list)
    {
        var rewards = Array.ConvertAll(list.Split(", ", StringSplitOptions.RemoveEmptyEntries), Value);
        Require(rewards.Length == _rewardNames.Length, "there is a reward for each reward model");
    }
}
