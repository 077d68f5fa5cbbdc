using System.IO.Compression;
using System.Text;
using CsCheck;
using FunctorGen.Tests.Tool;

namespace FunctorGen.Tests.Formats;

public sealed class ReadingTests : IDisposable
{
    private static readonly Func<string, byte[]>[] WaysOfSaving =
    [
        Encoding.UTF8.GetBytes,
        text => Encoding.UTF8.GetBytes($"\uFEFF{text}"),
        text => Encoding.Unicode.GetBytes($"\uFEFF{text}".Replace("\n", "\r\n")),
        text => Encoding.BigEndianUnicode.GetBytes($"\uFEFF{text}"),
        text => Encoding.UTF8.GetBytes($"\n{text.Replace("\n", " \t\r\n")}\n\n"),
        text => Encoding.UTF8.GetBytes(text.TrimEnd()),
        text => Gzipped(Encoding.UTF8.GetBytes(text)),
    ];

    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Example.Names), MemberType = typeof(Example))]
    public void However_a_file_is_saved_it_gives_its_blocks(string name) =>
        Assert.All(WaysOfSaving, save => Assert.Equal(Example.All[name].Printed, ToolRun.Of("refine", Example.All[name].Save(_folder, save)).Output));

    [Theory]
    [MemberData(nameof(Example.Names), MemberType = typeof(Example))]
    public void The_format_is_told_from_the_content(string name)
    {
        var (ending, text) = Example.All[name].Files[0];
        var path = _folder.Write($"alone{ending}", text);
        var named = ToolRun.Of("refine", path);
        Assert.Equal(named with { Error = named.Error.Replace(path, "<stdin>") }, ToolRun.Piped(text, "refine", "-"));
    }

    [Theory]
    [MemberData(nameof(Example.Names), MemberType = typeof(Example))]
    public void Mutated_files_give_results_or_clean_errors(string name)
    {
        const string Signs = "0123456789-./e \n\"(){}[]:,#@!*$x\0é";
        var example = Example.All[name];
        var statuses = new HashSet<int>();
        Gen.Select(Gen.Int[0, example.Files.Length - 1], Gen.Select(Gen.Int[0, 999], Gen.Int[0, 4], Gen.Char[Signs].Array[0, 2]).Array[1, 3]).ForAll(400, mutation =>
        {
            var (ending, text) = example.Files[mutation.Item1];
            foreach (var (place, cut, inserted) in mutation.Item2)
            {
                var at = place % (text.Length + 1);
                text = text[..at] + new string(inserted) + text[Math.Min(text.Length, at + cut)..];
            }

            var path = example.Save(_folder);
            _folder.Write($"model{ending}", text);
            var run = ToolRun.Of("minimize", path, "--threads", "1");
            statuses.Add(run.Status);
            Assert.True(run.Status == 0 || (run.Status == 2 && !run.Error.Contains("functorgen:")), $"{run.Error}\n{text}");
        });
        Assert.Equal([0, 2], statuses.Order());
    }

    [Theory]
    [InlineData("des (0,2,2)\n(0,a,1)\n", "cut short")]
    [InlineData("des (0,1,2)\n(0,a,2)\n", ":2:6: there is no state 2")]
    [InlineData("des (0,1,2)\n(0,a,0 2/3 1 2/3 0)\n", "more than 1")]
    [InlineData("des (0,1,9000000000)\n", "too many")]
    [InlineData("400000000 1\n0 0 1\n", "too many")]
    [InlineData("2 3\n0 1 1\n1 1 1\n", "cut short")]
    [InlineData("2 2\n0 1 0,5\n0 0 0,5\n", "comma")]
    [InlineData("2 1\n0 1 [0.4,0.6]\n", "interval")]
    [InlineData("2 1\n0 1 (1-p)\n", "parametric")]
    [InlineData("2 1 1 2\n0 0 1 1 0\n", "partially observable")]
    [InlineData("dtmc\n0 1 0.5\n1 1 1\n", "state 0")]
    [InlineData("@type: POMDP\n@model\n", "partially observable")]
    [InlineData("@type: DTMC\n@parameters\np\n@model\n", "parametric")]
    [InlineData("@type: DTMC\n@value_type: double-interval\n@model\n", "interval")]
    [InlineData("@type: DTMC\n@nr_states\n2\n@model\nstate 0\naction 0\n0 : 1\n", "cut short")]
    [InlineData("Transitions\nf(p,", ":2:5: expected")]
    public void A_refusal_names_its_cause(string text, string cause)
    {
        var run = ToolRun.Piped(text, "refine", "-");
        Assert.Equal((2, ""), (run.Status, run.Output));
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public void A_count_that_is_too_low_is_a_warning() => Assert.Equal(
        new(0, "Block 0: 0, 1\n", "<stdin>:1:8: warning: the header says 1 transitions, but there are 2\n"), ToolRun.Piped("des (0,1,2)\n(0,a,1)\n(1,a,0)", "refine", "-"));

    [Fact]
    public void Every_truncation_of_a_gzip_file_is_an_error()
    {
        var whole = Gzipped("P X\na: {}\nb: {}\nc: {}\n"u8.ToArray());
        Assert.All(Enumerable.Range(1, whole.Length - 1), length => Assert.Equal(2, ToolRun.Piped(whole[..length], "refine", "-").Status));
    }

    [Fact]
    public void Labels_rewards_and_actions_count_unless_dropped()
    {
        var mdp = Example.All["mdp"].Save(_folder);
        Assert.Contains($"also read {_folder["model.trew"]}", ToolRun.Of("refine", mdp).Error);
        Assert.StartsWith("Block 0: 0, 1, 3\n", ToolRun.Of("refine", mdp, "--ignore-rewards").Output);
        Assert.StartsWith("Block 0: 0, 1, 2, 4\n", ToolRun.Of("refine", mdp, "--ignore-actions").Output);
        File.Delete(_folder["model.trew"]);
        Assert.Equal("Block 0: 0, 1, 2, 3, 4\n", ToolRun.Of("refine", Example.All["dtmc"].Save(_folder), "--ignore-rewards", "--labels", "").Output);
        Assert.Equal(2, ToolRun.Of("refine", mdp, "--labels", "misspelt").Status);
    }

    [Fact]
    public void Forward_bisimulation_looks_at_contexts() => Assert.Equal(
        "Block 0: r\nBlock 1: p, q\n", ToolRun.Piped("States r p q\nFinal States r\nTransitions\na -> p\nb -> q\ng(p) -> r\ng(q) -> r\n", "refine", "-", "--forward").Output);

    [Fact]
    public void Transitions_in_any_order_and_chunks_give_the_same_system() => Gen.Select(Gen.Int[0, 19], Gen.Int[0, 1], Gen.Int[0, 19]).Array[0, 40].ForAll(100, edges =>
    {
        var aut = $"des (0,{edges.Length},20)\n{string.Concat(edges.Select(edge => $"({edge.Item1},\"l{edge.Item2}\",{edge.Item3})\n"))}";
        var same = Copar.Lines("P(N x X)", 20, state => $"{{{string.Join(", ", edges.Where(edge => edge.Item1 == state).Select(edge => $"({edge.Item2}, s{edge.Item3})"))}}}");
        Assert.Equal(Copar.Blocks(same), Copar.Refine(Copar.Read(aut, threads: 2, chunkSize: 32, format: FunctorGen.Formats.FileFormat.Aut).System, Algorithm.Auto).Blocks);
    });

    internal static byte[] Gzipped(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }
}
