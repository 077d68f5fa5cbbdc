using FunctorGen;
using Stateless;

namespace Samples;

/// <summary>
/// Reducing a machine that is configured with the Stateless package. Its classes cannot be annotated,
/// so <c>Explore</c> asks the machine what each status permits.
/// </summary>
public static partial class Tickets
{
    public enum Status
    {
        Open,
        Reopened,
        Assigned,
        Reassigned,
        Closed,
    }

    public enum Trigger
    {
        Assign,
        Close,
        Reopen,
    }

    [Functor("P(N x X)")]
    public partial record Stage([property: StateKey] Status Status, Dictionary<Trigger, Status> On);

    public static void Run(TextWriter output)
    {
        var result = Bisimulation.Explore([Status.Open], (Status status) => new Stage(status, MovesFrom(status)));
        output.WriteLine(string.Join("; ", result.Blocks.Select(block => string.Join(" = ", block.Select(step => step.Status)))));
        foreach (var step in result.Quotient)
        {
            output.WriteLine($"Configure({step.Status}){string.Concat(step.On.Select(move => $".Permit({move.Key}, {move.Value})"))}");
        }
    }

    private static StateMachine<Status, Trigger> MachineAt(Status status)
    {
        var machine = new StateMachine<Status, Trigger>(status);
        machine.Configure(Status.Open).Permit(Trigger.Assign, Status.Assigned);
        machine.Configure(Status.Assigned).Permit(Trigger.Close, Status.Closed).Permit(Trigger.Assign, Status.Reassigned);
        machine.Configure(Status.Reassigned).Permit(Trigger.Close, Status.Closed).Permit(Trigger.Assign, Status.Assigned);
        machine.Configure(Status.Closed).Permit(Trigger.Reopen, Status.Reopened);
        machine.Configure(Status.Reopened).Permit(Trigger.Assign, Status.Reassigned);
        return machine;
    }

    private static Dictionary<Trigger, Status> MovesFrom(Status status) =>
        Enum.GetValues<Trigger>().Where(MachineAt(status).CanFire).ToDictionary(trigger => trigger, trigger => After(status, trigger));

    private static Status After(Status status, Trigger trigger)
    {
        var machine = MachineAt(status);
        machine.Fire(trigger);
        return machine.State;
    }
}
