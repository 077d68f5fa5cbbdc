using FunctorGen.Tests.Tool;

namespace FunctorGen.Tests.Formats;

/// <summary>A small model in one format, with its blocks worked out from the definition.</summary>
/// <param name="Blocks">The blocks, parted by bars.</param>
/// <param name="Files">The ending and the text of each file, the main one first.</param>
internal sealed record Example(string Blocks, params (string Ending, string Text)[] Files)
{
    public static readonly Dictionary<string, Example> All = new()
    {
        ["copar"] = new("é, 状|c", (".copar", "2 × D X\né: (0, {c: 0.1, 状: 0.9})\n状: (0, {c: 1/10, é: 0.4, 状: 0.5})\nc: (1, {c: 1})\n")),
        ["aut"] = new("0|1, 2|3", (".aut", "des (1, 5, 4)\n(0,\"a(1, 2)\",1)\n(2, \"b|a\", 3)\n(0,\"a(1, 2)\",2)\n(1,a|b,3)\n(3,\"süß\",0)\n")),
        ["probabilistic"] = new("0, 1|2|3", (".aut", "des (0 1/4 1 1/4 2,3,4)\n(0,\"a\",2 1/2 3)\n(1,\"a\",3 1 / 4 2 2/4 3)\n(2,\"b\",2)\n")),
        ["dtmc"] = new(
            "0|1, 2|3|4",
            (".tra", "5 6\n0 1 0.5\n0 2 .5\n1 3 1\n2 3 1\n3 3 1\n4 3 1\n"),
            (".lab", "0=\"init\" 1=\"done\"\n2: 0\n3: 1\n"),
            (".sta", "(x,b)\n0:(0,true)\n1:(1,true)\n2:(2,true)\n3:(3,false)\n4:(4,false)\n"),
            (".srew", "# Reward structure \"cost\"\n# State rewards\n5 1\n4 2.5\n")),
        ["ctmc rows"] = new("0, 1|2", (".tra", "# Transitions (CTMC)\n3 4\n0 2:1 3:2\n1 2:0 3:2\n")),
        ["mdp"] = new(
            "0, 1|2|3|4",
            (".tra", "5 6 7\n0 0 4 1 go\n0 1 4 1 go\n1 0 4 1 go\n2 0 4 1 stay\n3 0 4 1 go\n4 0 0 1/3\n4 0 1 2/3\n"),
            (".trew", "5 6 1\n3 0 4 7\n")),
        ["storm"] = new(
            "0, 1|2|3",
            (".tra", "mdp\n0 0 2 1\n1 0 2 1\n2 0 0 0.5\n2 0 2 0.5\n2 1 3 1\n3 0 2 1\n"),
            (".lab", "#DECLARATION\ninit goal\n#END\n1 init\n2 goal\n"),
            (".state.rew", "3 4\n")),
        ["storm automaton"] = new("0, 1|2|3", (".tra", "ma\n0 !\n* 3 2\n1 !\n* 3 2\n2 !\n* 3 5\n3 go\n* 0 0.5\n* 2 0.5\n")),
        ["drn"] = new("0, 1|2|3", (".drn", """
            // Two states wait equally long.
            @type: Markov Automaton
            @parameters

            @reward_models
            time
            @nr_states
            4
            @model
            state 0 !2 [1] init
              action 0 [0]
                3 : 1
            state 1 !2 [1]
              action 0 [0]
                3 : 1
            state 2 !3 [1]
              action 0 [0]
                3 : 1
            state 3 !0 [0] "all done"
              action again [2]
                0 : 1/2
                2 : 1/2

            """)),
        ["dfa"] = new("p, q|é 1", (".dot", """
            digraph "two ends" {
              node [shape=circle]
              __start0 [label="" shape=none]; __start0 -> p
              q; "é 1" [shape=doublecircle]
              { p q } -> "é 1" [label=0]  // both
              p -> q -> p [label="1"]
            }
            """)),
        ["mealy"] = new("a, b|c", (".dot", """
            digraph g {
            __start0 -> a;
            a -> b [label="x / 1"]; b -> a [label="x / 1"];
            a -> c [label=<y<br />a &amp; b>]; b -> c [label=<y<br />a &amp; b>];
            c -> c [label="x / 2"];
            }
            """)),
        ["learned mdp"] = new("0, 1|2", (".dot", """
            digraph m {
            0 [label=off]; 1 [label=off]; 2 [label=on];
            0 -> 0 [label="go:0.25"]; 0 -> 1 [label="go:0.5"]; 0 -> 2 [label="go:0.25"];
            1 -> 1 [label="go:0.75"]; 1 -> 2 [label="go:0.25"];
            __start0 -> 0;
            }
            """)),
        ["att"] = new("3|1, 2|7", (".att", "3\t1\ta\tb\t0.5\n3\t2\té\t@0@\n1\t7\t \tx\n2\t7\t \tx\t0.0\t\n7\t1.5\n")),
        ["timbuk"] = new("p, q|r|s", (".tmb", "Ops a:0 f:0\nAutomaton A\nStates p:0 q:0 r:0 s:0\nFinal States r\nTransitions\na -> p\na() -> q\nf(p, q) -> r\nf(q,q)->s\n")),
    };

    public static TheoryData<string> Names => [.. All.Keys];

    /// <summary>What <c>refine</c> prints.</summary>
    public string Printed => string.Concat(Blocks.Split('|').Select((block, index) => $"Block {index}: {block}\n"));

    public string Ending => Files[0].Ending;

    /// <summary>Saves the files, and returns the path of the main one.</summary>
    public string Save(Folder folder, Func<string, byte[]>? encode = null)
    {
        foreach (var (ending, text) in Files)
        {
            File.WriteAllBytes(folder[$"model{ending}"], (encode ?? System.Text.Encoding.UTF8.GetBytes)(text));
        }

        return folder[$"model{Ending}"];
    }
}
