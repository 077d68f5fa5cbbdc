using FunctorGen;

namespace Samples;

/// <summary>A continuous-time Markov chain: three web servers and a database fail and are repaired.</summary>
public static partial class ServerCluster
{
    private static readonly (string Name, double Failure, double Repair)[] Machines =
        [("web1", 0.01, 0.5), ("web2", 0.01, 0.5), ("web3", 0.01, 0.5), ("db", 0.002, 0.25)];

    [Functor("2 x R^X")]
    public partial record Status([property: StateKey] string Down, bool Serving, Dictionary<string, double> Rates);

    public static void Run(TextWriter output)
    {
        // Each bit of a state says whether one machine is down.
        var states = Enumerable.Range(0, 16).Select(down => new Status(
            Name(down),
            Serving: down < 0b0111,
            Rates: Machines.Index().ToDictionary(
                machine => Name(down ^ (1 << machine.Index)),
                machine => IsDown(down, machine.Index) ? machine.Item.Repair : machine.Item.Failure)));

        var result = Status.Minimize(states);

        output.WriteLine($"A cluster's 16 states, named after the machines that are down, lump into {result.BlockCount}:");
        foreach (var (block, lumped) in result.Blocks.Zip(result.Quotient))
        {
            output.WriteLine($"  {string.Join(" = ", block.Select(state => state.Down))} ({(lumped.Serving ? "serving" : "outage")})");
            output.WriteLine($"      rates: {string.Join(", ", lumped.Rates.Select(rate => FormattableString.Invariant($"{rate.Value} to {rate.Key}")))}");
        }
    }

    private static bool IsDown(int down, int machine) => (down >> machine & 1) == 1;

    private static string Name(int down) => down == 0 ? "none" : string.Join('+', Machines.Where((_, i) => IsDown(down, i)).Select(machine => machine.Name));
}
