using FunctorGen;
using Stateless;

namespace Samples;

/// <summary>A test finds a deadlock in a machine of the Stateless package, and replays it. Neither side needs an annotation.</summary>
public static class Doors
{
    public enum Status
    {
        Closed,
        Open,
        Locked,
        Alarmed,
    }

    public enum Trigger
    {
        Open,
        Close,
        Lock,
        Unlock,
        Force,
    }

    public static void Run(TextWriter output)
    {
        var implementation = TransitionSystem.Of<Status, Trigger?>(Status.Closed, StepsFrom);

        // Any trigger may come at any time, but there must always be one. The machine picks which by a silent step, here null.
        var specification = TransitionSystem.Of<Trigger?, Trigger?>(null, offer => offer is null
            ? Enum.GetValues<Trigger>().Select(trigger => ((Trigger?)null, (Trigger?)trigger))
            : [(offer, null)]);

        var options = new MinimizeOptions { IsSilent = label => label is null };
        var fault = Conformance.Check(implementation, specification, Preorder.WeakFailures, options)!;
        output.WriteLine(fault);

        var door = MachineAt(Status.Closed);
        foreach (var trigger in fault.Trace)
        {
            door.Fire(trigger!.Value);
        }

        output.WriteLine($"Replayed: the door is {door.State}, and takes {Enum.GetValues<Trigger>().Count(door.CanFire)} triggers.");
    }

    private static StateMachine<Status, Trigger> MachineAt(Status status)
    {
        var machine = new StateMachine<Status, Trigger>(status);
        machine.Configure(Status.Closed).Permit(Trigger.Open, Status.Open).Permit(Trigger.Lock, Status.Locked);
        machine.Configure(Status.Open).Permit(Trigger.Close, Status.Closed);
        machine.Configure(Status.Locked).Permit(Trigger.Unlock, Status.Closed).Permit(Trigger.Force, Status.Alarmed);
        return machine;
    }

    private static IEnumerable<(Trigger?, Status)> StepsFrom(Status status)
    {
        foreach (var trigger in Enum.GetValues<Trigger>().Where(MachineAt(status).CanFire))
        {
            var machine = MachineAt(status);
            machine.Fire(trigger);
            yield return (trigger, machine.State);
        }
    }
}
