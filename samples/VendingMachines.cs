using FunctorGen;

namespace Samples;

/// <summary>A labelled transition system: two machines with the same traces, of which one chooses the drink for you.</summary>
public static partial class VendingMachines
{
    [Functor("P(N x X)")]
    public partial record Process([property: StateKey] string Name, params (string Action, string Target)[] Steps);

    public static void Run(TextWriter output)
    {
        Process[] machines =
        [
            new("fair", ("coin", "menu")),
            new("menu", ("tea", "fair"), ("coffee", "fair")),
            new("fickle", ("coin", "teaOnly"), ("coin", "coffeeOnly")),
            new("teaOnly", ("tea", "fickle")),
            new("coffeeOnly", ("coffee", "fickle")),
        ];
        output.WriteLine(Process.Minimize(machines).Explain(machines[0], machines[2]));
    }
}
