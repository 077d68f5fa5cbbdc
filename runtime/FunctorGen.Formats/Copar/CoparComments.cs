using System.Text;
using System.Text.RegularExpressions;
using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Copar;

/// <summary>
/// What CoPaR's syntax has no place for, in the comments right below the functor:
/// <c>Initial: a, b with 0.5</c>, <c>s0 is a name</c>, <c>action 0 is a text</c> and <c>Plain numbers: 1, 3</c>.
/// </summary>
internal sealed partial class CoparComments
{
    public const string InitialLead = "Initial: ";

    private const string PlainLead = "Plain numbers: ";

    private readonly Dictionary<string, string> _titles = [];

    /// <summary>All but the line of the initial states, without their #.</summary>
    public List<string> Lines { get; } = [];

    /// <summary>The initial states as they are listed, and where. Null if they are not.</summary>
    public (string Text, long Offset)? Initial { get; private set; }

    /// <summary>What each number from 0 on stands for. The numbers count through all places of the functor.</summary>
    public List<(string Member, string Text)> Labels { get; } = [];

    /// <summary>Which of the functor's <c>N</c>, counted from 1, hold no labels.</summary>
    public HashSet<int> PlainPlaces { get; } = [];

    /// <summary>For each state whose name CoPaR does not allow: the name that it has in the file, and its own.</summary>
    public IReadOnlyDictionary<string, string> Titles => _titles;

    public static CoparComments Read(InputText text, long start)
    {
        const int SmallChunk = 4096;
        var comments = new CoparComments();
        var lines = new LineReader(text, SmallChunk, start: start);
        while (lines.Next() && lines.Line.StartsWith("#"u8))
        {
            comments.Take(Encoding.UTF8.GetString(lines.Line[1..]).TrimStart(' '), lines.Offset);
        }

        return comments;
    }

    public void AddTitle(string name, string title) => Take($"{name} is {title}", 0);

    public void AddLabel(string member, string text) => Take($"{member.Replace(' ', '_')} {Labels.Count} is {text}", 0);

    public void AddPlainPlaces(IEnumerable<int> places) => Take(PlainLead + string.Join(", ", places), 0);

    [GeneratedRegex(@"^(?<member>\S+) (?<number>[0-9]{1,9}) is(?: (?<text>.*))?$")]
    private static partial Regex LabelLine();

    [GeneratedRegex("^(?<name>s[0-9]+) is(?: (?<title>.*))?$")]
    private static partial Regex TitleLine();

    /// <summary>Any other comment is a person's, and is passed over.</summary>
    private void Take(string comment, long offset)
    {
        var line = comment.ReplaceLineEndings(" ");
        if (line.StartsWith(InitialLead, StringComparison.Ordinal) || line == InitialLead.TrimEnd())
        {
            Initial ??= (line[Math.Min(line.Length, InitialLead.Length)..], offset);
        }
        else if (line.StartsWith(PlainLead, StringComparison.Ordinal))
        {
            PlainPlaces.UnionWith(line[PlainLead.Length..].Split(',').Select(place => int.TryParse(place, out var number) ? number : 0));
            Lines.Add(line);
        }
        else if (TitleLine().Match(line) is { Success: true } title)
        {
            _titles[title.Groups["name"].Value] = title.Groups["title"].Value;
            Lines.Add(line);
        }
        else if (LabelLine().Match(line) is { Success: true } label && label.Groups["number"].Value == $"{Labels.Count}")
        {
            Labels.Add((label.Groups["member"].Value, label.Groups["text"].Value));
            Lines.Add(line);
        }
    }
}
