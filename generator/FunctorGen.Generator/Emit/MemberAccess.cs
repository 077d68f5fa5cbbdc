using FunctorGen.Generator.Model;

namespace FunctorGen.Generator.Emit;

/// <summary>The expressions that read a member and that make an object.</summary>
internal static class MemberAccess
{
    private const string Fields = FileEmitter.Models + ".Fields";

    public static string Read(MemberModel member, string owner) => member.Read switch
    {
        ReadBy.Name => $"{owner}.{member.Name}",
        ReadBy.Cast => $"(({member.Owner}){owner}).{member.Name}",
        _ => $"(({member.Type}){Fields}.Read<{member.Owner}>({owner}, {CodeWriter.Literal(member.Field!)}))",
    };

    /// <param name="binding">The object.</param>
    /// <param name="valueOf">The expression for each member.</param>
    /// <param name="original">The object to copy, if no constructor fits.</param>
    public static string Create(ObjectBinding binding, Func<MemberModel, string> valueOf, string? original)
    {
        var (type, members) = (binding.Type, binding.Shape.Members);
        var created = binding.Shape.Creation switch
        {
            Creation.Tuple => $"{(members.Count < 2 ? $"new {type}" : "")}({string.Join(", ", members.Select(valueOf))})",
            Creation.Copy => $"{Fields}.CopyOf<{type}>({original})",
            _ => Constructed(type, members, valueOf),
        };
        foreach (var member in members.Where(member => member.WritesField))
        {
            created = $"{Fields}.With<{type}, {member.Owner}>({created}, {CodeWriter.Literal(member.Field!)}, {valueOf(member)})";
        }

        return created;
    }

    private static string Constructed(string type, EquatableArray<MemberModel> members, Func<MemberModel, string> valueOf)
    {
        var arguments = members.Where(member => member.Parameter is not null).Select(member => Argument(member, valueOf(member)));
        var call = $"new {type}({string.Join(", ", arguments)})";
        var assignments = members.Where(member => member.InInitializer).Select(member => $"{member.Name} = {valueOf(member)}");
        var initializer = string.Join(", ", assignments);
        return initializer.Length == 0 ? call : $"{call} {{ {initializer} }}";
    }

    private static string Argument(MemberModel member, string value) =>
        member.ParameterType is { } cast ? $"{member.Parameter}: ({cast})({value})" : $"{member.Parameter}: {value}";
}
