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
        string Listed(Func<MemberModel, bool> filter, Func<MemberModel, string> text) => string.Join(", ", members.Where(filter).Select(text));
        var arguments = Listed(member => member.Parameter is not null, member => $"{member.Parameter}: {(member.ParameterType is { } cast ? $"({cast})({valueOf(member)})" : valueOf(member))}");
        var initializer = Listed(member => member.InInitializer, member => $"{member.Name} = {valueOf(member)}");
        var created = binding.Shape.Creation switch
        {
            Creation.Tuple => $"{(members.Count < 2 ? $"new {type}" : "")}({Listed(_ => true, valueOf)})",
            Creation.Copy => $"{Fields}.CopyOf<{type}>({original})",
            _ => $"new {type}({arguments}){(initializer.Length > 0 ? $" {{ {initializer} }}" : "")}",
        };
        return members.Where(member => member.WritesField)
            .Aggregate(created, (target, member) => $"{Fields}.With<{type}, {member.Owner}>({target}, {CodeWriter.Literal(member.Field!)}, {valueOf(member)})");
    }
}
