using System.Text;
using FunctorGen.Formats;
using FunctorGen.Tests.Tool;

namespace FunctorGen.Tests.Formats;

public sealed class StateSpaceTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Example.Names), MemberType = typeof(Example))]
    public void A_file_of_any_format_is_opened_minimized_saved_and_compared(string name)
    {
        var example = Example.All[name];
        var space = StateSpace.Open(example.Save(_folder));
        var result = space.Minimize();
        var blocks = Enumerable.Range(0, space.StateCount).GroupBy(result.BlockOf, space.NameOf);
        Assert.Equal(example.Blocks, string.Join('|', blocks.Select(block => string.Join(", ", block))));

        result.Quotient.Save(_folder[$"small{example.Ending}"]);
        var saved = StateSpace.Open(_folder[$"small{example.Ending}"]);
        Assert.Equal((space.Format, result.BlockCount), (saved.Format, saved.StateCount));
        Assert.True(space.Compare(saved).AreEquivalent);
    }

    [Fact]
    public void A_comparison_explains_a_difference()
    {
        var comparison = Of("des (0,1,2)\n(0,a,1)\n").Compare(Of("des (0,1,2)\n(0,b,1)\n"));
        Assert.False(comparison.AreEquivalent);
        Assert.Equal(1, comparison.Explanation!.Depth);
        Assert.EndsWith("<a>true", comparison.ToString());
    }

    [Fact]
    public void A_plain_system_compares_with_a_probabilistic_one() =>
        Assert.True(Of("des (0,1,2)\n(0,a,1)\n").Compare(Of("des (0,1,3)\n(0,a,1 1/3 2)\n")).AreEquivalent);

    [Fact]
    public void The_reachable_part_goes_to_a_stream_that_stays_open()
    {
        var space = Of("des (1,3,4)\n(0,a,1)\n(1,b,2)\n(1,b,3)\n");
        using var stream = new MemoryStream();
        space.Minimize().QuotientFrom().WriteTo(stream);
        Assert.Equal("des (0,1,2)\n(0,\"b\",1)\n", Encoding.UTF8.GetString(stream.ToArray()));
        Assert.True(stream.CanWrite);
        Assert.Equal(1, space.Minimize().QuotientFrom(space.IndexOf("3")).StateCount);
    }

    [Fact]
    public void Blocks_are_drawn_only_in_pictures()
    {
        var result = Of("des (0,2,3)\n(0,a,1)\n(0,a,2)\n").Minimize();
        result.SavePicture(_folder["blocks.dot"]);
        Assert.Contains("subgraph cluster1", _folder.Read("blocks.dot"));
        Assert.Throws<ModelFileException>(() => result.SavePicture(_folder["blocks.aut"]));
    }

    [Fact]
    public void A_tolerance_after_reading_is_refused_rather_than_ignored() =>
        Assert.Throws<ArgumentException>(() => Of("R^X\np: {p: 0.333}\n").Minimize(new() { Tolerance = 0.01 }));

    [Fact]
    public void Every_format_is_in_the_list_once()
    {
        Assert.Equal(Enum.GetValues<FileFormat>(), FormatList.All.Select(format => format.Id).Order());
        Assert.Distinct(FormatList.All.Select(format => format.Name));
    }

    private static StateSpace Of(string text) => StateSpace.Load(new MemoryStream(Encoding.UTF8.GetBytes(text)));
}
