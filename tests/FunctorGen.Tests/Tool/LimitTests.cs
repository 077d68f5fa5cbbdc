using System.IO.Compression;

namespace FunctorGen.Tests.Tool;

/// <summary>Absurd inputs get a short refusal, and long texts are cut.</summary>
public sealed class LimitTests
{
    public static TheoryData<string, string, int, string, string> Absurd => new()
    {
        { "R^X\na: {a: 3e-", "9", 6, "}\n", "beyond the limit" },
        { "R^X\na: {a: 0.", "7", 3_000_000, "}\n", "beyond the limit" },
        { "R^X\na: {a: 1/", "7", 3_000_000, "}\n", "beyond the limit" },
        { "P ", "w", 2_000_000, "\n", "1:3" },
        { "P X\na: {", "w", 2_000_000, "}\n", "there is no state" },
        { "{a,b} x X\na: (", "w", 2_000_000, ", a)\n", "2:5" },
        { "X^{a,b}\na: {", "w", 2_000_000, ": a}\n", "2:5" },
    };

    [Theory]
    [MemberData(nameof(Absurd))]
    public void A_refusal_is_short(string before, string repeated, int times, string after, string cause)
    {
        var run = ToolRun.Piped(before + string.Concat(Enumerable.Repeat(repeated, times)) + after, "refine", "-");
        Assert.Equal(2, run.Status);
        Assert.Contains(cause, run.Error);
        Assert.InRange(run.Error.Length, 1, 1000);
    }

    [Fact]
    public void A_file_that_unpacks_to_a_thousand_times_its_size_is_refused()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal, leaveOpen: true))
        {
            var zeros = new byte[1 << 20];
            for (var megabytes = 0; megabytes < 200; megabytes++)
            {
                gzip.Write(zeros);
            }
        }

        Assert.Contains("unpacks to over 500 times its size", ToolRun.Piped(packed.ToArray(), "refine", "-").Error);
    }

    [Fact]
    public void A_long_label_of_an_aut_file_is_kept_whole()
    {
        var label = "a|" + string.Concat(Enumerable.Repeat("f(", 500_000));
        Assert.Contains(label, ToolRun.Piped($"des (0,1,1)\n(0,\"{label}\",0)\n", "minimize", "-").Output);
    }

    [Fact]
    public void A_long_label_is_cut_in_a_picture()
    {
        var picture = ToolRun.Piped($"des (0,1,1)\n(0,\"{new string('w', 50_000)}\",0)\n", "refine", "-", "--to", "dot").Output;
        Assert.Contains("www…", picture);
        Assert.InRange(picture.Length, 1, 1000);
    }

    [Fact]
    public void Files_with_very_many_initial_states_are_compared()
    {
        const int Count = 25_000;
        var states = Copar.Lines("N x P X", Count, state => $"({state}, {{}})").Split('\n', 2)[1];
        string File(int initial) => $"N x P X\n# Initial: {string.Join(", ", Enumerable.Range(0, initial).Select(state => $"s{state}"))}\n{states}";
        using var folder = new Folder();
        var run = ToolRun.Of("compare", folder.Write("all.copar", File(Count)), folder.Write("most.copar", File(Count - 1)));
        Assert.Contains($"no initial state like state s{Count - 1} of", run.Output);
    }
}
