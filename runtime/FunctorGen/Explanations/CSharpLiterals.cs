using System.Globalization;
using System.Runtime.CompilerServices;
using FunctorGen.Language;
using FunctorGen.Systems;

namespace FunctorGen.Explanations;

/// <summary>Writes constants as C# does.</summary>
internal static class CSharpLiterals
{
    /// <summary>The constant with an id at a node. That of a file keeps its plain text.</summary>
    public static string Of(Schema schema, Functor node, int id)
    {
        if (schema.Syntax is not { } syntax)
        {
            return schema.Show(node, id);
        }

        if (node.Kind == FunctorKind.Finite && syntax[node.Index] is { Values.Length: > 0 } finite)
        {
            return finite.Values[id];
        }

        if (id >= 0 || schema.Tables[node.Index] is not { } labels)
        {
            return schema.Show(node, id);
        }

        // Two such objects may print alike.
        var label = labels.Values.GetValue(~id);
        return IsComparedByReference(label) ? $"{label!.GetType().Name.Split('`')[0]} #{~id + 1} (compared by reference)" : Of(label);
    }

    private static bool IsComparedByReference(object? label) => label is Delegate
        || (label is not (null or ValueType or Type)
            && new Func<object?, bool>(label.Equals).Method.DeclaringType == typeof(object)
            && label.GetType().Namespace != "System.Text.Json.Nodes");

    private static string Of(object? value) => value switch
    {
        null => "null",
        string text => Quoted(text, '"'),
        char letter => Quoted(letter.ToString(), '\''),
        bool truth => truth ? "true" : "false",
        Enum member => string.Join(" | ", member.ToString().Split(", ").Select(name => EnumMember(member.GetType().Name, name))),
        ITuple tuple => $"({string.Join(", ", Enumerable.Range(0, tuple.Length).Select(item => Of(tuple[item])))})",
        Type type => $"typeof({type.Name})",

        // Their usual text drops the seconds or what comes after, and two that differ would look the same.
        DateTime or DateTimeOffset or TimeOnly or DateOnly => ((IFormattable)value).ToString("O", CultureInfo.InvariantCulture),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    private static string EnumMember(string type, string name) =>
        char.IsDigit(name[^1]) && long.TryParse(name, out _) ? $"({type})({name})" : $"{type}.{name}";

    private static string Quoted(string text, char quote)
    {
        var escaped = text.Select(letter => letter switch
        {
            '\n' => @"\n",
            '\r' => @"\r",
            '\t' => @"\t",
            _ when letter == '\\' || letter == quote => $@"\{letter}",
            _ when IsInvisible(letter) => $@"\u{(int)letter:X4}",
            _ => letter.ToString(),
        });
        return $"{quote}{string.Concat(escaped)}{quote}";
    }

    private static bool IsInvisible(char letter) =>
        letter != ' ' && (char.IsControl(letter) || char.IsSeparator(letter) || char.GetUnicodeCategory(letter) == UnicodeCategory.Format);
}
