using Microsoft.CodeAnalysis.CSharp;

namespace FunctorGen.Generator.Emit;

/// <summary>Hands out names for the local variables of one method.</summary>
internal sealed class Locals(IEnumerable<string> taken)
{
    private readonly HashSet<string> _taken = [.. taken];

    /// <summary>A new name, after the last word of a member's path or of a type's name.</summary>
    public string After(string hint)
    {
        var word = string.Concat(hint.Split('<')[0].Split('.', ':').Last().Where(char.IsLetterOrDigit));
        var stem = word.Length > 0 && char.IsLetter(word[0]) ? char.ToLowerInvariant(word[0]) + word.Substring(1) : "value";
        var name = stem;
        for (var suffix = 2; IsKeyword(name) || !_taken.Add(name); suffix++)
        {
            name = $"{stem}{suffix}";
        }

        return name;
    }

    private static bool IsKeyword(string name) =>
        SyntaxFacts.GetKeywordKind(name) != SyntaxKind.None || SyntaxFacts.GetContextualKeywordKind(name) != SyntaxKind.None;
}
