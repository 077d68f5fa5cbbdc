namespace FunctorGen.Tests.Library;

public partial class ReferenceTests
{
    [Fact]
    public void States_that_are_only_referred_to_are_appended()
    {
        Process a = new([]), b = new([]), stop = new([]);
        a.Steps.AddRange([("go", b), ("quit", stop)]);
        b.Steps.AddRange([("quit", stop), ("go", a)]);
        var result = Process.Minimize([a]);
        Assert.Equal([0, 0, 1], Enumerable.Range(0, 3).Select(result.BlockOf));
        Assert.Equal(1, result.BlockOf(stop));
        Assert.Same(result.Quotient[0], result.Quotient[0].Steps[0].Target);
        Assert.Same(result.Quotient[1], result.Quotient[0].Steps[1].Target);
    }

    [Fact]
    public void A_million_references_need_no_deep_stack()
    {
        Link? head = null;
        for (var i = 0; i < 1_000_000; i++)
        {
            head = new(head);
        }

        var quotient = Link.Minimize([head!]).QuotientFrom(head!);
        Assert.Equal(1_000_000, quotient.Count);
        Assert.Same(quotient[1], quotient[0].Next);
        Assert.Equal(1_000_000, quotient[0].Length);
    }

    [Fact]
    public void An_immutable_cycle_is_closed()
    {
        Ring first = new() { Colour = "red", Next = null! }, second = new() { Colour = "blue", Next = first };
        Ring third = new() { Colour = "red", Next = second }, fourth = new() { Colour = "blue", Next = third };
        typeof(Ring).GetProperty(nameof(Ring.Next))!.SetValue(first, fourth);
        var quotient = Ring.Minimize([first]).Quotient;
        Assert.Equal(["red", "blue"], quotient.Select(ring => ring.Colour));
        Assert.Same(quotient[0], quotient[0].Next.Next);
    }

    [Fact]
    public void The_equality_of_a_state_is_never_asked()
    {
        Touchy a = new(new(ReferenceEqualityComparer.Instance), []), b = new(new(ReferenceEqualityComparer.Instance), []);
        a.Rates[b] = 1;
        a.Rates[a] = 2;
        b.Rates[a] = 3;
        a = a with { Steps = new(EqualityComparer<(int, Touchy)>.Create((x, y) => ReferenceEquals(x.Item2, y.Item2), _ => 0)) { (1, b) } };
        var quotient = Touchy.Minimize([a]).Quotient;
        Assert.Equal(3, quotient[1].Rates[quotient[1]]);
        Assert.True(quotient[0].Steps.TryGetValue((1, quotient[1]), out _));
    }

    [Functor("P(N x X)")]
    private sealed partial record Process(List<(string Action, Process Target)> Steps);

    [Functor("1 + X")]
    private sealed partial class Link(Link? next)
    {
        public Link? Next { get; } = next;

        /// <summary>Right in a quotient only if each successor is finished first.</summary>
        public int Length => _length + 0;

        private readonly int _length = 1 + (next?.Length ?? 0);
    }

    [Functor("N x X")]
    private sealed partial record Ring
    {
        public required string Colour { get; init; }

        public required Ring Next { get; init; }
    }

    [Functor("N^X x P(N x X)")]
    private sealed partial record Touchy(Dictionary<Touchy, int> Rates, HashSet<(int, Touchy)> Steps)
    {
        public bool Equals(Touchy? other) => throw new InvalidOperationException();

        public override int GetHashCode() => throw new InvalidOperationException();

        public override string ToString() => throw new InvalidOperationException();
    }
}
