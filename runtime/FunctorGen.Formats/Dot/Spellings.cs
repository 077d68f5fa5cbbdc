using FunctorGen.Systems;

namespace FunctorGen.Formats.Dot;

/// <summary>
/// The letters at one place of a machine, each with the bytes that the file gave it. AALpy takes the blanks around a symbol for part of it
/// and LearnLib does not, so two spellings in one file are two letters.
/// </summary>
internal sealed class Spellings(Schema schema, int node)
{
    private readonly Dictionary<string, Spelling> _byText = [];

    /// <summary>For each letter that is another but for its blanks, the id of that one.</summary>
    public Dictionary<int, int> Twins { get; } = [];

    /// <summary>The text of one such letter, or null.</summary>
    public string? Twin { get; private set; }

    public int Node => node;

    /// <summary>Null for a letter that the file did not have, such as the one for all hidden actions.</summary>
    public Spelling? this[string text] => _byText.TryGetValue(text, out var spelling) ? spelling : null;

    /// <param name="text">The letter without its blanks.</param>
    /// <param name="spelling">How it was written.</param>
    public int IdOf(string text, Spelling spelling)
    {
        var unique = text;
        while (!_byText.TryAdd(unique, spelling) && _byText[unique].Label.Shown != spelling.Label.Shown)
        {
            unique += " ";
        }

        var id = schema.LabelId(node, unique);
        if (unique != text)
        {
            (Twins[id], Twin) = (schema.LabelId(node, text), text);
        }

        return id;
    }
}

/// <summary>A label or a part of one as it was written, and the set of attributes of its edge.</summary>
internal readonly record struct Spelling(Token Label, int Attributes = AttributeSets.None);
