using Samples.OpenApi;

namespace Samples;

public static class Catalogue
{
    public static IReadOnlyDictionary<string, Action<TextWriter>> All { get; } = new Action<TextWriter>[]
    {
        ServerCluster.Run, DivisibleByThree.Run, TakeAway.Run, VendingMachines.Run, Retransmission.Run, Molecule.Run, Grammar.Run,
        Keypad.Run, Turnstile.Run, TrafficLight.Run, OrderWorkflow.Run, Jugs.Run, Coalitions.Run, Schemas.Run, Tickets.Run,
        AlternatingBit.Run, Doors.Run,
    }.ToDictionary(run => run.Method.DeclaringType!.Name, StringComparer.OrdinalIgnoreCase);
}
