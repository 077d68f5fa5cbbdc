using FunctorGen;

namespace Samples;

/// <summary>A Segala system: a sender picks one of two lossy channels, and it makes no difference which one lost the message.</summary>
public static partial class Retransmission
{
    [Functor("P(N x D X)", Decompose = true)]
    public partial record Sender([property: StateKey] string Name, params (string Action, Dictionary<string, double> Next)[] Choices);

    public static void Run(TextWriter output)
    {
        Dictionary<string, double> wifi = new() { ["done"] = 0.9, ["lostOnWifi"] = 0.1 };
        Dictionary<string, double> radio = new() { ["done"] = 0.6, ["lostOnRadio"] = 0.4 };
        Sender Ready(string name) => new(name, ("wifi", wifi), ("radio", radio));
        Sender[] states =
        [
            Ready("start"),
            Ready("retry"),
            new("lostOnWifi", ("timeout", new() { ["retry"] = 1 })),
            new("lostOnRadio", ("timeout", new() { ["start"] = 0.5, ["retry"] = 0.5 })),
            new("done"),
        ];
        output.WriteLine(string.Join("; ", Sender.Minimize(states).Blocks.Select(block => string.Join(" = ", block.Select(state => state.Name)))));
    }
}
