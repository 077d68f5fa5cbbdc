using System.Text.Json.Nodes;
using CsCheck;
using FunctorGen.Tests.Tool;
using static FunctorGen.Tests.Formats.Umb.HandmadeArchive;

namespace FunctorGen.Tests.Formats.Umb;

public sealed class UmbErrorTests
{
    [Theory]
    [InlineData("branch-probability-type", """{ "type": "double-interval" }""", "interval models are not supported")]
    [InlineData("branch-probability-type", """{ "type": "rational", "size": 100 }""", "a multiple of 128 bits")]
    [InlineData("#observations", "2", "observations")]
    [InlineData("#players", "2", "games are not supported")]
    [InlineData("#players", "0", "state 0 has several choices")]
    [InlineData("time", "\"stochastic\"", "continuous-time MDPs")]
    [InlineData("#states", "400000000", "#states is 400000000, which is more than this file can hold")]
    [InlineData("#branches", "18446744073709551615", "more than this file can hold")]
    [InlineData("#choice-actions", "4000000000", "more than this file can hold")]
    [InlineData("#states", "7", "state-to-choices.bin: it has 56 bytes, but the index calls for 64")]
    [InlineData("#states", "-1", "index.json:1:")]
    [InlineData("#states", "null", "#states is missing")]
    [InlineData("#initial-states", "2", "it has 1 initial states, but the index says 2")]
    public void A_wrong_index_is_refused(string field, string value, string cause)
    {
        var archive = Mdp();
        archive.System[field] = JsonNode.Parse(value);
        archive["state-to-choices.bin"] = Longs(0, 2, 2, 3, 4, 4, 4);
        AssertRefused(archive.ToTar(), cause);
    }

    [Theory]
    [InlineData("branch-to-target.bin", 3, 6, "at number 3: there is no state 6")]
    [InlineData("branch-to-target.bin", 0, 1L << 32, "there is no state 4294967296")]
    [InlineData("choice-to-branches.bin", 2, 1, "at number 2: an offset")]
    [InlineData("choice-to-branches.bin", 4, 9, "run from 0 to 9")]
    [InlineData("state-to-choices.bin", 1, -1, "at number 1: an offset")]
    [InlineData("branch-to-probability.bin", 2, 0, "in choice 1: the probabilities add up to 0.25")]
    [InlineData("branch-to-probability.bin", 2, -1, "at number 2: it is infinite or not a number")]
    [InlineData("actions/choices/values.bin", 1, 2, "at number 2: there is no action 2")]
    public void A_wrong_number_is_named(string entry, int place, long value, string cause)
    {
        var archive = Mdp();
        Longs(value).CopyTo(archive[entry], place * sizeof(long));
        AssertRefused(archive.ToTar(), $"{entry}: ");
        AssertRefused(archive.ToTar(), cause);
    }

    [Fact]
    public void Every_short_array_is_named() => Assert.All(Mdp().Keys, entry =>
    {
        var archive = Mdp();
        archive[entry] = archive[entry][..^1];
        AssertRefused(archive.ToTar(), $"{entry}: it has {archive[entry].Length} bytes");
    });

    /// <summary>Even between two entries, where the rest would fall back to their defaults.</summary>
    [Fact]
    public void A_tar_that_stops_early_is_an_error()
    {
        var whole = Mdp().ToTar();
        Assert.All(Enumerable.Range(8, ((whole.Length - 512) / 64) - 8), units => AssertRefused(whole[..(units * 64)], "cut short"));
    }

    [Fact]
    public void An_entry_is_never_taken_for_a_path()
    {
        using var folder = new Folder();
        var archive = Mdp();
        archive[folder["planted"]] = [1];
        Assert.Equal(0, ToolRun.Piped(archive.ToTar(), "refine", "-").Status);
        Assert.Empty(folder.Names);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Mutated_archives_give_results_or_clean_errors(bool isChain)
    {
        var whole = (isChain ? Ctmc([(1, 0.3), (2, Math.PI)], [(0, 2)], []) : Mdp()).ToTar();
        int[] places = [.. Enumerable.Range(0, whole.Length).Where(place => whole.AsSpan(place & ~15, 16).ContainsAnyExcept((byte)0))];
        var values = Gen.Select(Gen.Int[0, 1], Gen.Int[0, 255], Gen.Char["\0\u0001\u0002\u007F0179\" "]);
        var statuses = new HashSet<int>();
        Gen.Select(Gen.Int[0, places.Length - 1], values).Array[1, 2].ForAll(1500, changes =>
        {
            byte[] mutated = [.. whole];
            foreach (var (place, (way, any, telling)) in changes)
            {
                mutated[places[place]] = (byte)(way == 0 ? any : telling);
            }

            var run = ToolRun.Piped(mutated, "minimize", "-", "--threads", "1", "--to", changes.Length == 1 ? "umb" : "prism");
            statuses.Add(run.Status);
            Assert.True(run.Status == 0 || (run.Status == 2 && !run.Error.Contains("functorgen:")), run.Error);
        });
        Assert.Equal([0, 2], statuses.Order());
    }

    private static void AssertRefused(byte[] tar, string cause)
    {
        var run = ToolRun.Piped(tar, "refine", "-");
        Assert.Equal((2, ""), (run.Status, run.Output));
        Assert.Contains(cause, run.Error);
    }
}
