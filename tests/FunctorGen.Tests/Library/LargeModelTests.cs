namespace FunctorGen.Tests.Library;

/// <summary>The encoder packs a large system into shapes as it goes, while references wait and ignored members are remembered by position.</summary>
public partial class LargeModelTests
{
    private const int Count = 60_000;

    [Theory]
    [InlineData(30)]
    [InlineData(Count)]
    public void A_ring_of_objects_folds_to_its_period(int period)
    {
        Stop[] stops = [.. Enumerable.Range(0, Count).Select(index => new Stop(index % period))];
        foreach (var (index, stop) in stops.Index())
        {
            stop.Roads.Add(new() { Sign = $"from {index}", To = stops[(index + 1) % Count] });
        }

        var result = Stop.Minimize([stops[0]]);
        Assert.Equal(period, result.BlockCount);
        Assert.All(stops.Index(), stop => Assert.Equal(stop.Index % period, result.BlockOf(stop.Item)));
        Assert.All(result.Quotient.Index(), stop =>
            Assert.Equal(($"from {stop.Index}", (stop.Index + 1) % period), (stop.Item.Roads.Single().Sign, stop.Item.Roads.Single().To!.Zone)));
    }

    [Fact]
    public void A_chain_by_index_is_kept_as_shapes()
    {
        const int Period = 50;
        Rung[] rungs = [.. Enumerable.Range(0, Count).Select(index => new Rung(index % Period == 0, [((index + 1) % Count, 0.25), (index, 0.75)]))];
        var result = Rung.Minimize(rungs);
        Assert.NotNull(result.Minimized.Graph.System.Shaped);
        Assert.All(Enumerable.Range(0, Count), index => Assert.Equal(index % Period, result.BlockOf(index)));
        Assert.All(result.Quotient.Index(), rung => Assert.Contains(((rung.Index + 1) % Period, 0.25), rung.Item.Next));
    }

    [Functor]
    internal sealed partial class Stop(int zone)
    {
        public int Zone { get; } = zone;

        public List<Road> Roads { get; } = [];
    }

    internal sealed class Road
    {
        [FunctorIgnore]
        public string Sign { get; set; } = "";

        public Stop? To { get; set; }
    }

    [Functor("2 x D X")]
    internal sealed partial record Rung(bool IsMarked, (int, double)[] Next);
}
