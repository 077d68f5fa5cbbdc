namespace FunctorGen.Tests.Engine;

/// <summary>The paths that only systems of some size take.</summary>
public class LargeSystemTests
{
    /// <summary>A walk on a square that can only tell how far it is from a corner, so a state is like its mirror image alone.</summary>
    [Theory]
    [InlineData("P X", "", 1)]
    [InlineData("P X", "", 3)]
    [InlineData("R^X", ": 0.25", 2)]
    public void A_grid_folds_along_its_diagonal(string functor, string weight, int threads)
    {
        const int Side = 110;
        string Value(int state)
        {
            var (row, column) = Math.DivRem(state, Side);
            var (below, right) = ((((row + 1) % Side) * Side) + column, (row * Side) + ((column + 1) % Side));
            var zeros = (row == 0 ? 1 : 0) + (column == 0 ? 1 : 0);
            return $"({zeros}, {{s{below}{weight}, s{right}{weight}}})";
        }

        var (blocks, run) = Copar.Refine(Copar.Read(Copar.Lines($"N x {functor}", Side * Side, Value)).System, Algorithm.Signatures, threads);

        Assert.Equal((Side * (Side + 1) / 2, 1), (blocks.Max() + 1, run.Attempts));
        Assert.All(blocks.Index(), state => Assert.Equal(state.Item, blocks[(state.Index % Side * Side) + (state.Index / Side)]));
    }

    [Theory]
    [InlineData("2147483647, 1", "2147483648", "2147483649")]
    [InlineData("1/3, 9223372036854775807, 9223372036854775807", "55340232221128654843/3", "1/3")]
    [InlineData("1/1073741827, 9223372036854775807", "9223372036854775807, 2/1073741827, -1/1073741827", "9223372036854775807")]
    [InlineData("-1/2, 1/4", "-1/4", "1/4")]
    [InlineData("4294967296, 1", "4294967297", "1")]
    public void Totals_are_compared_exactly_however_large(string first, string same, string other)
    {
        static string Edges(string weights) => $"(0, {{{string.Join(", ", weights.Split(", ").Select(weight => $"t: {weight}"))}}})";
        var system = Copar.Read($"N x R^X\na: {Edges(first)}\nb: {Edges(same)}\nc: {Edges(other)}\nt: (1, {{}})\n").System;
        Assert.Equal([0, 0, 1, 2], Copar.Refine(system, Algorithm.Signatures, hashMask: 0).Blocks);
    }

    [Fact]
    public void Long_collections_of_many_elements_are_compared_in_any_order()
    {
        const int Leaves = 700;
        string Edges(IEnumerable<int> leaves) => $"(0, {{{string.Join(", ", leaves.Select(leaf => $"s{3 + leaf}"))}}})";
        var all = Enumerable.Range(0, Leaves);
        string[] hubs = [Edges(all), Edges(all.Select(leaf => leaf * 13 % Leaves)), Edges(all.Select(leaf => leaf == 300 ? 44 : leaf))];
        var system = Copar.Read(Copar.Lines("N x P X", Leaves + 3, state => state < 3 ? hubs[state] : $"({state}, {{}})")).System;
        Assert.Equal([0, 0, 1], Copar.Refine(system, Algorithm.Signatures, hashMask: 0).Blocks[..3]);
    }
}
