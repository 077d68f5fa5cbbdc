using Samples;

namespace FunctorGen.Tests;

public class SampleTests
{
    [Fact]
    public void The_web_servers_are_interchangeable()
    {
        using var output = new StringWriter();
        ServerCluster.Run(output);
        Assert.Contains("web1 = web2 = web3 (serving)", output.ToString());
        Assert.Contains("rates: 0.03 to web1, 0.002 to db", output.ToString());
    }
}
