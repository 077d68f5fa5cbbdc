using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace FunctorGen.Tool;

/// <summary>Prints the usual help, and after it the examples of the command.</summary>
internal sealed class Examples(HelpAction help) : SynchronousCommandLineAction
{
    private static readonly (string Line, string Meaning)[] All =
    [
        ("refine chain.copar", "list the states that behave alike"),
        ("refine die.tra --labels one --stats", "lump a Markov chain, keeping one label"),
        ("refine model.aut -o blocks.dot", "draw the system with its blocks"),
        ("refine huge.copar --distributed", "under mpiexec -n 32, spread the work"),
        ("minimize big.aut.gz -o small.aut", "write the quotient"),
        ("minimize model.drn -o small.drn --reachable --map blocks.csv", "and say where each state went"),
        ("minimize abp.aut -e branching --tau c2,c3", "see through internal steps"),
        ("minimize words.att -e language --reachable", "minimize a partial automaton"),
        ("compare model.aut 0 17", "say why two states differ"),
        ("compare spec.aut impl.aut", "compare two initial states"),
        ("compare broker1.dot broker2.dot", "find inputs on which two learned machines differ"),
        ("inspect 'P(N x D X)'", "explain a functor"),
    ];

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        var status = help.Invoke(parseResult);
        var (output, command) = (parseResult.InvocationConfiguration.Output, parseResult.CommandResult.Command);
        output.WriteLine("Examples:");
        foreach (var (line, meaning) in All.Where(example => command.Subcommands.Count > 0 || example.Line.StartsWith(command.Name, StringComparison.Ordinal)))
        {
            output.WriteLine($"  functorgen {line}   # {meaning}");
        }

        return status;
    }
}
