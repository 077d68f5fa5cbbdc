using System.Xml.Linq;

namespace FunctorGen.Benchmarks;

/// <summary>Draws how many times faster than Boa the tool is, as SVG.</summary>
internal static class Chart
{
    private const int Left = 120, Width = 520, Top = 56, RowHeight = 34, BarHeight = 12;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private static readonly (string Title, string Colour, Func<Row, double> Ratio)[] Series =
    [
        ("refinement", "#1f5fa8", row => row[Contender.Boa]!.Refine / row[Contender.Tool]!.Refine),
        ("text to answer", "#e08a1e", row => row[Contender.Boa]!.Whole / row[Contender.Tool]!.Whole),
    ];

    public static string Draw(List<Row> all)
    {
        var rows = all.FindAll(row => row[Contender.Boa] is not null && Report.CountsInMeans(row));
        var unit = Width / rows.SelectMany(row => Series.Select(series => series.Ratio(row))).Append(1).Max();
        var bottom = Top + (rows.Count * RowHeight);
        return Element("svg", new { width = Left + Width + 60, height = bottom + 26, style = "font: 12px sans-serif" },
        [
            Element("rect", new { width = "100%", height = "100%", fill = "white" }),
            Element("text", new { x = Left, y = 20, style = "font-weight: bold" }, "Times faster than Boa"),
            Series.Select((series, i) => new[]
            {
                Element("rect", new { x = Left + (110 * i), y = 30, width = BarHeight, height = BarHeight, fill = series.Colour }),
                Element("text", new { x = Left + (110 * i) + 17, y = 40 }, series.Title),
            }),
            rows.Select((row, i) => Bars(row, Top + (i * RowHeight), unit)),
            Element("line", new { x1 = Math.Round(Left + unit), x2 = Math.Round(Left + unit), y1 = Top - 4, y2 = bottom, stroke = "#222" }),
            Element("text", new { x = Math.Round(Left + unit), y = bottom + 14, style = "text-anchor: middle" }, "Boa"),
        ]) + "\n";
    }

    private static IEnumerable<XElement> Bars(Row row, int y, double unit)
    {
        foreach (var (index, series) in Series.Index())
        {
            var ratio = series.Ratio(row);
            var length = ratio * unit;
            var top = y + (index * (BarHeight + 1));
            var bar = new { x = Left, y = top, width = Math.Round(length), height = BarHeight, fill = series.Colour };
            yield return Element("rect", bar);
            yield return Element("text", new { x = Math.Round(Left + 4 + length), y = top + 10 }, $"{ratio:0.0}");
        }

        var name = row.Workload.Name.TrimStart('.', '/');
        yield return Element("text", new { x = Left - 8, y = y + 17, style = "text-anchor: end" }, name);
    }

    private static XElement Element(string name, object attributes, params object[] content) =>
        new(Svg + name, attributes.GetType().GetProperties().Select(property => new XAttribute(property.Name, property.GetValue(attributes)!)), content);
}
