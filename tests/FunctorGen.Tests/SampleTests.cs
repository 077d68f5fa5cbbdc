using Samples;

namespace FunctorGen.Tests;

public class SampleTests
{
    private static readonly Dictionary<string, string[]> Expected = new()
    {
        ["ServerCluster"] = ["web1 = web2 = web3 (serving)", "rates: 0.03 to web1, 0.002 to db"],
        ["DivisibleByThree"] = ["need 3 states", "state 1 and state 2 differ: Next[1].Accepting is true, not false"],
        ["TakeAway"] = ["(1, 2) = (2, 1)"],
        ["VendingMachines"] = ["This holds in fair and not in fickle:\n<coin>(<coffee>true && <tea>true)"],
        ["Retransmission"] = ["start = retry; lostOnWifi = lostOnRadio; done"],
        ["Molecule"] = ["methyl; C1; C2 = C6; C3 = C5; C4"],
        ["Grammar"] = ["Counted: Subject = Object\n", "Scored: Subject = Topic\n"],
        ["Keypad"] = ["need 4 states", "Presses has the total 3 (not 2)"],
        ["Turnstile"] = ["lockedEven, openEven\n", "differ: Coin.Output is \"unlock\", not \"refund\""],
        ["TrafficLight"] = ["By colour: 4 states. Colour-blind: 1."],
        ["OrderWorkflow"] = ["paid = billed", "packed = boxed"],
        ["Jugs"] = ["ann = bob, with (milk, pot, 2)", "Jugs has the total 2 (not 4)"],
        ["Coalitions"] = ["sharp = safe, forcing win\n"],
        ["AlternatingBit"] = ["states reduce to 3.\nIt is a one-place buffer."],
        ["Doors"] = ["After [Lock, Force] the implementation can come to a deadlock", "the door is Alarmed, and takes 0 triggers"],
        ["Schemas"] = ["One class for Comment, Post, Reply\nOne class for Review\n", "change Text, Comment, Post, Reply, Review\n"],
        ["Tickets"] = ["Open = Reopened; Assigned = Reassigned; Closed", "Configure(Closed).Permit(Reopen, Open)"],
    };

    public static TheoryData<string> Names => [.. Catalogue.All.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_sample_prints_its_finding(string name)
    {
        using var output = new StringWriter { NewLine = "\n" };
        Catalogue.All[name](output);
        Assert.All(Expected[name], finding => Assert.Contains(finding, output.ToString()));
    }
}
