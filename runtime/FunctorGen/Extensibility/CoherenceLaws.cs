namespace FunctorGen.Extensibility;

/// <summary>
/// What can be seen of coherence without knowing the weight map: a split does not depend on the cuts that led to its block,
/// and values with equal splits still have equal ones when the three points are exchanged or merged.
/// </summary>
internal sealed class CoherenceLaws<TLabel, TWeight, TSplit>(IRefinementInterface<TLabel, TWeight, TSplit> functor)
{
    private const int MostCases = 50_000;
    private const int Outside = 0, InRest = 1, InSplitter = 2;

    private static readonly string[] Points = ["outside the block", "into the rest of the block", "into the splitter"];

    // Two exchanges and one merge generate every map on three points.
    private static readonly int[][] Maps = [[Outside, InSplitter, InRest], [InRest, Outside, InSplitter], [Outside, InRest, InRest]];

    public IEnumerable<LawViolation> Violations(TLabel[] labels)
    {
        (TLabel, int)[] kinds = [.. labels.SelectMany(_ => (int[])[InSplitter, InRest, Outside], (label, point) => (label, point))];
        var firstWith = new Dictionary<ValueTuple<TSplit>, (TLabel Label, int Point)[]>();
        foreach (var edges in SmallCases.Sequences(kinds, 4).Take(MostCases))
        {
            var split = SplitOf(edges);
            var block = Labels(edges, point => point != Outside);
            var ways = new (string Name, TWeight Weight)[]
            {
                ("the block was a splitter", functor.Update(block, Start(edges)).Splitter),
                ("the outside was cut off edge by edge", CutOffOutside(edges)),
                ("the edges came in reverse", functor.Update([.. block.Reverse()], Start([.. edges.Reverse()])).Splitter),
            };
            foreach (var (name, other) in ways.Select(way => (way.Name, Split: Cut(edges, way.Weight))).Where(way => !Equals(way.Split, split)))
            {
                yield return new("coherence", $"with {Show(edges)}, the split is {split} if the block was a remainder, but {other} if {name}");
            }

            var twin = firstWith.GetValueOrDefault(new(split)) ?? (firstWith[new(split)] = edges);
            var images = Maps.Select(map => (Left: Mapped(twin, map), Right: Mapped(edges, map)));
            foreach (var (left, right) in images.Where(pair => !Equals(SplitOf(pair.Left), SplitOf(pair.Right))))
            {
                yield return new("functoriality", $"{Show(twin)} and {Show(edges)} give the same split, but {Show(left)} and {Show(right)} do not");
            }
        }
    }

    private static (TLabel, int)[] Mapped((TLabel Label, int Point)[] edges, int[] map) => Array.ConvertAll(edges, edge => (edge.Label, map[edge.Point]));

    private static TLabel[] Labels((TLabel Label, int Point)[] edges, Func<int, bool> matches) =>
        [.. edges.Where(edge => matches(edge.Point)).Select(edge => edge.Label)];

    private static string Show((TLabel Label, int Point)[] edges) =>
        edges.Length == 0 ? "no edges" : $"[{string.Join(", ", edges.Select(edge => FormattableString.Invariant($"{edge.Label} {Points[edge.Point]}")))}]";

    private TWeight Start((TLabel Label, int Point)[] edges) => functor.Init(Labels(edges, _ => true));

    private TSplit Cut((TLabel Label, int Point)[] edges, TWeight block) => functor.Update(Labels(edges, point => point == InSplitter), block).Split;

    private TSplit SplitOf((TLabel Label, int Point)[] edges) => Cut(edges, functor.Update(Labels(edges, point => point == Outside), Start(edges)).Remainder);

    private TWeight CutOffOutside((TLabel Label, int Point)[] edges)
    {
        var weight = Start(edges);
        foreach (var label in Labels(edges, point => point == Outside))
        {
            weight = functor.Update([label], weight).Remainder;
        }

        return weight;
    }
}
