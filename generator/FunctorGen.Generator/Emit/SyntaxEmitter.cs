using FunctorGen.Generator.Model;

namespace FunctorGen.Generator.Emit;

/// <summary>Tells the runtime what explanations need to read like C#, for the nodes whose names do not say it all.</summary>
internal static class SyntaxEmitter
{
    public static void Emit(CodeWriter code, StateBinding binding)
    {
        var paths = binding.Names.Where(HasOwnPath).ToDictionary(names => names.Node, PathOf);
        var dictionaries = binding.Root.All.OfType<SequenceBinding>()
            .Where(sequence => sequence.Container.Kind == ContainerKind.Dictionary)
            .Select(sequence => sequence.Node)
            .ToList();
        var values = ValuesOf(binding);
        foreach (var node in paths.Keys.Union(dictionaries).Union(values.Keys).OrderBy(node => node))
        {
            string[] arguments =
            [
                paths.TryGetValue(node, out var path) ? CodeWriter.Literal(path) : "null",
                dictionaries.Contains(node) ? "isDictionary: true" : "isDictionary: false",
                .. values.TryGetValue(node, out var texts) ? texts.Select(CodeWriter.Literal) : [],
            ];
            code.Line($"description.Syntax({node}, {string.Join(", ", arguments)});");
        }

        // MinimizeOptions.IsSilent is asked about the user's own values. The runtime knows a bool by its names.
        var finites = binding.Root.All.OfType<FiniteBinding>().Where(finite => finite.Type != "bool");
        foreach (var finite in finites.GroupBy(finite => finite.Node, (_, sites) => sites.First()))
        {
            code.Line($"description.Constants({finite.Node}, static ordinal => {DecoderEmitter.ValueOf(finite, "ordinal")});");
        }
    }

    private static bool HasOwnPath(NodeNames names) => names.Path.Count > 0 && PathOf(names) != $".{names.Member}";

    private static string PathOf(NodeNames names) => string.Concat(names.Path.Select(member => $".{member.Title}"));

    /// <summary>The literals of each finite set, and what selects the letters of each exponent.</summary>
    private static Dictionary<int, List<string>> ValuesOf(StateBinding binding)
    {
        Dictionary<int, List<string>> values = [];
        foreach (var finite in binding.Root.All.OfType<FiniteBinding>())
        {
            values[finite.Node] = LiteralsOf(finite);
        }

        foreach (var map in binding.Root.All.OfType<LetterMapBinding>())
        {
            var letters = map.Letter.Type == "bool" ? ["false", "true"] : LiteralsOf(map.Letter);
            values[map.Letter.Node] = letters.ConvertAll(letter => $"[{letter}]");
        }

        foreach (var names in binding.Names.Where(names => names.LetterMembers.Count > 0))
        {
            values[names.Node] = [.. names.LetterMembers.Select(member => $".{member}")];
        }

        return values.Where(pair => pair.Value.Count > 0).ToDictionary(pair => pair.Key, pair => pair.Value);
    }

    /// <summary>An enum's value keeps the name of its type, without what that is declared in.</summary>
    private static List<string> LiteralsOf(FiniteBinding finite) => [.. finite.Constants.Select(constant =>
        constant.StartsWith(finite.Type + ".", StringComparison.Ordinal)
            ? constant.Substring(finite.Type.LastIndexOfAny(['.', ':']) + 1)
            : constant)];
}
