namespace FunctorGen.Tests.Library;

public partial class MinimizationTests
{
    private static readonly Page[] Site =
    [
        new("home", ["shop", "store"], Note: "first"),
        new("shop", ["pay"]),
        new("store", ["pay", "pay"]),
        new("pay", []),
        new("start", ["store"], Note: "second"),
        new("orphan", ["orphan"]),
    ];

    [Fact]
    public void Blocks_are_numbered_by_their_first_states()
    {
        var result = Page.Minimize(Site);
        Assert.Equal([0, 1, 1, 2, 0, 3], Site.Select(result.BlockOf));
        Assert.Equal([0, 1, 1, 2, 0, 3], Enumerable.Range(0, 6).Select(result.BlockOf));
        Assert.Equal(["home start", "shop store", "pay", "orphan"], result.Blocks.Select(block => string.Join(' ', block.Select(page => page.Name))));
        Assert.True(result.AreEquivalent(Site[0], new("start", [])));
        Assert.False(result.AreEquivalent(Site[0], Site[1]));
    }

    [Fact]
    public void The_quotient_is_new_and_merged_and_built_once()
    {
        var result = Page.Minimize(Site);
        Assert.Equal(["shop"], result.Quotient[0].Links);
        Assert.Equal("first", result.Quotient[0].Note);
        Assert.Same(result.Quotient, result.Quotient);
        Assert.NotSame(Site[3], result.Quotient[2]);
        Assert.Equal(["shop", "store"], Site[0].Links);
    }

    [Fact]
    public void The_reachable_part_keeps_its_order_and_points_into_itself()
    {
        Assert.Equal(["shop", "pay"], Page.Minimize(Site).QuotientFrom(Site[2]).Select(page => page.Name));
        Assert.Empty(Page.Minimize(Site).QuotientFrom());

        Chain[] chain = [new(0, [(0, 1)]), new(1, [(0, 1), (0, -1), (2, 2)]), new(2, [(1, 1)])];
        var part = Chain.Minimize(chain).QuotientFromIndices(2);
        Assert.Equal([(1, 2)], part[0].Next);
        Assert.Equal([(0, 1)], part[1].Next);
    }

    [Fact]
    public void A_state_from_elsewhere_is_refused()
    {
        Assert.Throws<ArgumentException>(() => Page.Minimize(Site).BlockOf(new Page("other", [])));
        Assert.Throws<ArgumentOutOfRangeException>(() => Page.Minimize(Site).BlockOf(6));
        Assert.Contains("by index", Assert.Throws<InvalidOperationException>(() => Chain.Minimize([new(0, [])]).BlockOf(new Chain(0, []))).Message);
    }

    [Fact]
    public void An_empty_system_has_no_blocks()
    {
        var result = Page.Minimize([]);
        Assert.Equal((0, 0, 0), (result.BlockCount, result.Blocks.Count, result.Quotient.Count));
    }

    [Fact]
    public void A_total_that_its_type_cannot_hold_is_never_wrapped()
    {
        var result = Chain.Minimize([new(0, [(0, int.MaxValue), (0, 1)])]);
        Assert.Contains("Next: 2147483648 does not fit in Int32", Assert.Throws<OverflowException>(() => result.Quotient).Message);
    }

    [Fact]
    public void Doubles_and_floats_mean_their_shortest_forms()
    {
        Rates[] states = [new([(0, 0.1 + 0.2)], [(0, 1f / 3), (0, 1f / 3), (0, 1f / 3)]), new([(0, 0.1), (1, 0.2)], [(0, 0.1f), (1, 0.9f)])];
        Assert.Equal(1, Rates.Minimize(states).BlockCount);
        Assert.Equal([(0, 0.3)], Rates.Minimize(states).Quotient[0].Exact);
        Assert.Equal(2, Rates.Minimize(states, new() { Tolerance = 0 }).BlockCount);
        Assert.Equal(1, Rates.Minimize([new([(0, 0.3333)], []), new([(0, 1.0 / 3)], [])], new() { Tolerance = 1e-3 }).BlockCount);
    }

    [Theory]
    [InlineData(Algorithm.Signatures)]
    [InlineData(Algorithm.RefinementInterfaces)]
    public void Cancelling_stops_a_run_that_has_begun(Algorithm algorithm)
    {
        using var source = new CancellationTokenSource();
        var options = new MinimizeOptions { Algorithm = algorithm, CancellationToken = source.Token, Progress = new Listener(_ => source.Cancel()) };
        Assert.Equal(source.Token, Assert.Throws<OperationCanceledException>(() => Page.Minimize(Site, options)).CancellationToken);
    }

    [Fact]
    public void Cancelling_stops_an_endless_input()
    {
        using var source = new CancellationTokenSource();
        var endless = Enumerable.InfiniteSequence(0, 1).Select(i =>
        {
            if (i == 1000)
            {
                source.Cancel();
            }

            return new Chain(0, []);
        });
        Assert.Throws<OperationCanceledException>(() => Chain.Minimize(endless, new() { CancellationToken = source.Token }));
    }

    [Fact]
    public void Progress_grows_to_the_result()
    {
        List<MinimizeProgress> reports = [];
        Page.Minimize(Site, new() { Progress = new Listener(reports.Add) });
        Assert.Equal((6, 1, false), (reports[0].StateCount, reports[0].BlockCount, reports[0].IsComplete));
        Assert.Equal((6, 4, true), (reports[^1].StateCount, reports[^1].BlockCount, reports[^1].IsComplete));
    }

    [Fact]
    public void Options_refuse_nonsense()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => new MinimizeOptions { MaxDegreeOfParallelism = 0 });
        Assert.Throws<ArgumentOutOfRangeException>(() => new MinimizeOptions { Tolerance = double.NaN });
        Assert.Throws<ArgumentOutOfRangeException>(() => new MinimizeOptions { Algorithm = (Algorithm)3 });
    }

    [Functor("P X")]
    private sealed partial record Page([property: StateKey] string Name, string[] Links, [property: FunctorIgnore] string? Note = null);

    [Functor("N x Z^X")]
    private readonly partial record struct Chain(int Output, (int, int)[] Next);

    [Functor("R^X x R^X")]
    private sealed partial record Rates((int, double)[] Exact, (int, float)[] Rough);

    private sealed class Listener(Action<MinimizeProgress> hear) : IProgress<MinimizeProgress>
    {
        public void Report(MinimizeProgress value) => hear(value);
    }
}
