using FunctorGen.Generator.Model;

namespace FunctorGen.Generator.Emit;

/// <summary>The expressions that reach a member.</summary>
internal static class MemberAccess
{
    public const string Fields = FileEmitter.Models + ".Fields";
    public const string Refilling = FileEmitter.Models + ".Refilling";

    public static string Read(MemberModel member, string owner) => member.Read switch
    {
        _ when member.Getter is { } getter => getter.Replace("{0}", owner),
        ReadBy.Name => $"{owner}.{member.Name}",
        ReadBy.Cast => $"(({member.Owner}){owner}).{member.Name}",
        _ => $"(({member.Type}){Fields}.Read<{member.Owner}>({owner}, {CodeWriter.Literal(member.Field!)}))",
    };

    /// <summary>Sets the field that stores a member, and gives the object, which for a struct is a changed copy.</summary>
    public static string WithField(MemberModel member, string type, string owner, string value) =>
        $"{Fields}.With<{type}, {member.Owner}>({owner}, {CodeWriter.Literal(member.Field!)}, {value})";
}
