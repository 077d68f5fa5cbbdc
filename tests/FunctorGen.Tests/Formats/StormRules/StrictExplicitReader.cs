using System.Text;
using static FunctorGen.Tests.Formats.StormRules.Rule;

namespace FunctorGen.Tests.Formats.StormRules;

/// <summary>Refuses the explicit files that Storm's parsers would refuse or misread. It shares no code with the product.</summary>
internal sealed class StrictExplicitReader
{
    private readonly string _kind;
    private readonly List<Entry> _entries;
    private readonly HashSet<(int State, int Choice)> _timed = [];

    /// <summary>Reads the transitions.</summary>
    private StrictExplicitReader(string text)
    {
        var lines = Lines(text);
        _kind = Parts(lines[0], "(dtmc|ctmc|mdp|ma)")[0];
        _entries = _kind == "ma" ? ReadAutomaton(lines[1..]) : ReadEntries(lines[1..]);
        Require(_entries.Count > 0, "there is a transition");
        Ascend(_entries.ConvertAll(entry => entry.Key), "transitions");
        StateCount = _entries.Max(entry => Math.Max(entry.Source, entry.Target)) + 1;
        CheckChoices();
        CheckDeadlocks();
    }

    private int StateCount { get; }

    private bool IsChain => _kind is "dtmc" or "ctmc";

    /// <summary>Reads a .tra and the files beside it, and returns the number of states.</summary>
    public static int Read(string path)
    {
        var reader = new StrictExplicitReader(File.ReadAllText(path));
        reader.ReadLabels(Lines(File.ReadAllText(Path.ChangeExtension(path, ".lab"))));
        foreach (var file in Directory.GetFiles(Path.GetDirectoryName(path)!, Path.GetFileNameWithoutExtension(path) + "*.rew"))
        {
            Action<string[]> read = file.EndsWith(".trans.rew", StringComparison.Ordinal) ? reader.ReadTransitionRewards : reader.ReadStateRewards;
            read(Lines(File.ReadAllText(file)));
        }

        return reader.StateCount;
    }

    /// <summary>Only after an MDP's value does Storm skip the rest of the line.</summary>
    private List<Entry> ReadEntries(string[] lines) =>
    [
        .. from line in lines
           let parts = Parts(line, IsChain ? @"(\d+)() (\d+) (\S+)" : @"(\d+) (\d+) (\d+) (\S+)(?: \S+)?")
           select new Entry(Index(parts[0]), IsChain ? 0 : Index(parts[1]), Index(parts[2]), Real(parts[3])),
    ];

    private List<Entry> ReadAutomaton(string[] lines)
    {
        List<Entry> entries = [];
        var (source, choice, choices) = (-1, 0, 0);
        foreach (var line in lines)
        {
            if (line.StartsWith('*'))
            {
                var step = Parts(line, @"\* (\d+) (\S+)");
                Require(source >= 0, "a choice comes before its transitions");
                entries.Add(new(source, choice, Index(step[0]), Real(step[1])));
                continue;
            }

            var parts = Parts(line, @"(\d+) (\S+)");
            choice = Index(parts[0]) == source ? choice + 1 : 0;
            source = Index(parts[0]);
            choices++;
            if (parts[1] == "!")
            {
                Require(choice == 0, "a timed choice is the first of its state");
                _timed.Add((source, choice));
            }
        }

        Require(entries.DistinctBy(entry => (entry.Source, entry.Choice)).Count() == choices, "each choice has a transition");
        return entries;
    }

    private void CheckChoices()
    {
        Require(_entries.TrueForAll(entry => entry.Value >= 0), "no weight is negative");
        var choices = _entries.ToLookup(entry => (entry.Source, entry.Choice), entry => entry.Value);
        foreach (var weights in choices)
        {
            var (state, number) = weights.Key;
            Require(number == 0 || choices.Contains((state, number - 1)), "choices are numbered without gaps");
            if (_kind != "ctmc" && !_timed.Contains(weights.Key))
            {
                Require(weights.Max() <= 1, "no probability exceeds 1");
                AddUp(weights, 1);
            }
        }
    }

    /// <summary>Storm gives a loop to each state between two sources. Before the first and after the last, that works only in part.</summary>
    private void CheckDeadlocks()
    {
        Require(_entries[0].Source <= (IsChain ? 1 : 0), "the first state has a transition");
        Require(_kind == "ma" || _entries[^1].Source == StateCount - 1, "the last state has a transition");
    }

    private void ReadLabels(string[] lines)
    {
        Require(lines is ["#DECLARATION", _, "#END", ..], "the labels are declared first");
        var declared = Parts(lines[1], @"([^#\s]\S*(?: [^#\s]\S*)*)")[0].Split(' ');
        Require(declared.Distinct().Count() == declared.Length, "no label is declared twice");
        Require(declared.All(label => Encoding.UTF8.GetByteCount(label) < 128), "a label has at most 127 bytes");
        var assignments = Array.ConvertAll(lines[3..], line => Parts(line, @"(\d+) (.+)"));
        CheckStates(assignments);
        Require(assignments.SelectMany(parts => parts[1].Split(' ')).All(declared.Contains), "each label is declared");
    }

    private void ReadStateRewards(string[] lines)
    {
        var rewards = Array.ConvertAll(lines, line => Parts(line, @"(\d+) (\S+)"));
        CheckStates(rewards);
        Require(rewards.All(parts => Real(parts[1]) >= 0), "no reward is negative");
    }

    private void ReadTransitionRewards(string[] lines)
    {
        var rewards = ReadEntries(lines);
        Ascend(rewards.ConvertAll(entry => entry.Key), "rewards");
        Require(IsChain || rewards.TrueForAll(entry => entry.Value >= 0), "no reward is negative");
        Require(rewards.TrueForAll(reward => _entries.Exists(entry => entry.Key == reward.Key)), "each reward has its transition");
    }

    private void CheckStates(string[][] lines)
    {
        var states = Array.ConvertAll(lines, parts => Index(parts[0]));
        Ascend(states, "states");
        Require(states.All(state => state < StateCount), "the transitions name each state");
    }

    private sealed record Entry(int Source, int Choice, int Target, double Value)
    {
        public (int, int, int) Key => (Source, Choice, Target);
    }
}
