namespace FunctorGen.Tests.Formats;

/// <summary>Small random files of each kind, with awkward names. The altered form of one differs in what its initial state shows.</summary>
internal sealed class RandomFiles(int seed, bool isAltered)
{
    private const int States = 5;
    private const int Start = 2;

    private static readonly string[][] Distributions = [["1"], ["0.5", "0.5"], ["0.25", "0.75"], ["0.3333333333333333", "0.6666666666666666"]];

    private readonly Random _random = new(seed);

    public static TheoryData<string> Kinds =>
    [
        "aut", "probabilistic aut", "dtmc", "ctmc", "mdp", "bare mdp", "storm", "automaton", "timbuk", "copar",
        "nfa", "mealy", "moore", "learned chain", "learned mdp", "stochastic mealy", "acceptor", "transducers",
    ];

    private static IEnumerable<int> All => Enumerable.Range(0, States);

    private string Mark => isAltered ? "other" : "mark";

    public static Example Of(string kind, int seed, bool isAltered) => new("", new RandomFiles(seed, isAltered).Files(kind));

    private static string Lines(IEnumerable<string> lines) => string.Concat(lines.Select(line => line + "\n"));

    private (string, string)[] Files(string kind) => kind switch
    {
        "aut" => Aut(() => $"{Target()}"),
        "probabilistic aut" => Aut(() => $"{Target()} {Pick("1/3", "1/2", "1234567/76543211")} {Target()}"),
        "dtmc" => Chain(weight => weight),
        "ctmc" => Chain(_ => Pick("2", "0.125", "3.5")),
        "mdp" => [Mdp(), Labels(), (".srew", $"{States} 1\n{Target()} 2.5\n")],
        "bare mdp" => [Mdp(), (".lab", $"0=\"init\"\n{Start}: 0\n")],
        "storm" => Storm(),
        "automaton" => [(".drn", Automaton())],
        "timbuk" => [(".tmb", $"Final States q{Start}\nTransitions\n{Mark} -> q{Start}\n{Lines(All.Select(_ => $"f(q{Target()},q{Target()}) -> q{Target()}"))}")],
        "nfa" => Dot(_ => Pick("", "shape=doublecircle"), state => [(Target(), state == Start ? Mark : Pick("a", "b:c", "x y")), (Target(), "a")]),
        "mealy" => Dot(_ => "", state => [(Target(), $"a/{(state == Start ? Mark : Pick("0", "x/y"))}"), (Target(), $"b/c / {Pick(0, 1)}")]),
        "moore" => Dot(state => $"label=\"s|{OutputOf(state)}\"", _ => [(Target(), "a"), (Target(), "b")]),
        "learned chain" => Dot(state => $"label=\"{OutputOf(state)}\"", _ => Steps().Select(step => (step.Target, step.Weight == "1" ? "1.0" : step.Weight))),
        "learned mdp" => Dot(state => $"label=\"{OutputOf(state)}\"", _ => Steps().Select(step => (step.Target, $"go:{step.Weight}"))),
        "stochastic mealy" => Dot(_ => "", state => Steps().Select(step => (step.Target, $"go/{OutputOf(state)}:{step.Weight}"))),
        "acceptor" => [(".att", Arcs(() => Pick("a", "1", "a:b"), ""))],
        "transducers" => [(".att", Arcs(() => Pick("a\ta", "/\t@0@\t2.5", " \t:"), "\tx") + "--\n0\t1\ta\tb\n1\t0.5\n")],
        _ => [(".copar", Copar.Lines("N x D X", States, state => $"({(state == 0 && isAltered ? 9 : Target() % 2)}, {Sum(state)})"))],
    };

    private static string Sum(int state) => $"{{s{state}: 1/3, s{(state + 1) % States}: 2/3}}";

    private string OutputOf(int state) => state == Start ? Mark : Pick("low", "very high");

    private static (string, string)[] Dot(Func<int, string> attributes, Func<int, IEnumerable<(int Target, string Label)>> edges)
    {
        var nodes = Lines(All.Select(state => $"s{state} [{attributes(state)}];"));
        var steps = Lines(All.SelectMany(state => edges(state).Select(edge => $"s{state} -> s{edge.Target} [label=\"{edge.Label}\"];")));
        return [(".dot", $"digraph g {{\n{nodes}{steps}__start0 -> s{Start};\n}}\n")];
    }

    private string Arcs(Func<string> label, string afterMark) =>
        $"{Start}\t0\t{Mark}{afterMark}\n{Lines(All.Select(_ => $"{Target()}\t{Target()}\t{label()}"))}{Target()}\n";

    private int Target() => _random.Next(States);

    private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];

    private List<(int Target, string Weight)> Steps() =>
        All.OrderBy(_ => _random.Next()).Zip(Pick(Distributions)).OrderBy(step => step.First).ToList();

    private (string, string)[] Aut(Func<string> target)
    {
        string[] lines = [.. All.Select(_ => $"({Target()},\"{Pick("a", "b(1, 2)", "1", "none", "tau", "x|y")}\",{target()})"), $"({Start},{Mark},0)"];
        return [(".aut", $"des ({Start},{lines.Length},{States})\n{Lines(lines)}")];
    }

    private (string, string) Labels() => (".lab", $"0=\"init\" 1=\"{Mark}\" 2=\"goal\"\n{Start}: 0 1\n{Pick(3, 4)}: 2\n");

    private (string, string)[] Chain(Func<string, string> weightOf)
    {
        var steps = All.SelectMany(state => Steps().Select(step => (Ends: $"{state} {step.Target}", Weight: weightOf(step.Weight)))).ToList();
        var rewarded = steps.FindAll(_ => _random.Next(3) == 0);
        return
        [
            (".tra", $"{States} {steps.Count}\n{Lines(steps.Select(step => $"{step.Ends} {step.Weight}{Pick("", "", " go", " stop")}"))}"),
            (".trew", $"{States} {rewarded.Count}\n{Lines(rewarded.Select(step => $"{step.Ends} {Pick(1, 3)}"))}"),
            Labels(),
        ];
    }

    private (string, string) Mdp()
    {
        var choices = All.SelectMany(state => Enumerable.Range(0, state == Start ? 1 : _random.Next(3)).Select(index => (state, index))).ToList();
        var lines = choices.SelectMany(choice =>
        {
            var action = choice.state == Start ? $" {Mark}" : Pick("", " go", " none");
            return Steps().Select(step => $"{choice.state} {choice.index} {step.Target} {step.Weight}{action}");
        }).ToList();
        return (".tra", $"{States} {choices.Count} {lines.Count}\n{Lines(lines)}");
    }

    private (string, string)[] Storm()
    {
        var steps = All.SelectMany(state => Steps().Select(step => (Ends: $"{state} 0 {step.Target}", step.Weight))).ToList();
        return
        [
            (".tra", $"mdp\n{Lines(steps.Select(step => $"{step.Ends} {step.Weight}"))}"),
            (".trans.rew", Lines(steps.Where((_, index) => index % 2 == 0).Select(step => $"{step.Ends} {Pick(2, 6)}"))),
            (".lab", $"#DECLARATION\ninit {Mark} a-b\n#END\n{Start} init {Mark}\n3 a-b\n"),
        ];
    }

    private string Automaton()
    {
        var states = All.Select(state =>
        {
            var rate = Pick(0, 2, 3);
            var labels = state == Start ? $" init {Mark}" : Pick("", " \"x = 1\"");
            var steps = Lines(Steps().Select(step => $"\t\t{step.Target} : {step.Weight}"));
            return $"state {state} !{rate} [{Pick(0, 1)}]{labels}\n\taction {(rate > 0 ? "0" : Pick("0", "go"))} [0]\n{steps}";
        });
        return $"@type: Markov Automaton\n@parameters\n\n@reward_models\ntime\n@nr_states\n{States}\n@model\n{string.Concat(states)}";
    }
}
