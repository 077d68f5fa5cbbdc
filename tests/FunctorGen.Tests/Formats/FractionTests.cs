using FunctorGen.Tests.Tool;

namespace FunctorGen.Tests.Formats;

/// <summary>PRISM refuses fractions outside its exact mode, so no conversion brings them in without need.</summary>
public sealed class FractionTests
{
    private const string Thirds = "3 4\n0 1 0.3333333333333333\n0 2 0.6666666666666666\n1 1 1\n2 0 1 go\n";

    [Fact]
    public void Decimals_are_still_decimals_after_a_drn_file()
    {
        var drn = ToolRun.Piped(Thirds, "minimize", "-", "--to", "drn").Output;
        Assert.Contains("1 : 0.3333333333333333\n", drn);
        Assert.StartsWith(Thirds, ToolRun.Piped(drn, "minimize", "-", "--to", "prism").Output);
    }

    [Fact]
    public void A_drn_file_has_fractions_on_request() =>
        Assert.Contains("1 : 1/3\n", ToolRun.Piped(Thirds, "minimize", "-", "--to", "drn", "--exact").Output);

    [Fact]
    public void A_drn_file_has_a_fraction_where_a_decimal_would_lose_something()
    {
        const string Rates = "3 2\n0 1 0.3333333333333333\n0 2 1e-20\n";
        var drn = ToolRun.Piped(Rates, "minimize", "-", "--to", "drn", "--machine", "ctmc").Output;
        Assert.Contains("state 0 !0.3333333333333333 init\n", drn);
        Assert.Contains("1 : 100000000000000000003/300000000000000000000\n", drn);
    }

    [Fact]
    public void Fractions_that_stay_for_PRISM_get_a_warning()
    {
        const string Chain = "2 3\n0 0 1/3\n0 1 2/3\n1 1 1 go\n";
        var run = ToolRun.Piped(Chain, "minimize", "-");
        Assert.Equal(Chain, run.Output);
        Assert.Contains("only with -exact", run.Error);
        Assert.Empty(ToolRun.Piped(Chain, "minimize", "-", "--exact").Error);
    }
}
