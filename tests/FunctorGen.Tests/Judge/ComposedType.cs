namespace FunctorGen.Tests.Judge;

/// <summary>Writes the C# of a type and of its relatives.</summary>
/// <param name="name">The name by which others refer to it.</param>
/// <param name="kind">How it is declared.</param>
/// <param name="members">What it holds.</param>
/// <param name="attribute">What stands before the type of that name.</param>
/// <param name="inherited">What its cases have in common, if it has any.</param>
internal sealed class ComposedType(string name, TypeKind kind, List<Member> members, string attribute = "", string inherited = "")
{
    private readonly bool _isPrimary = kind.IsPrimary || members.Any(member => member.Kind.Filling == Filling.Parameter);

    /// <summary>How code outside refers to it.</summary>
    public string Reference => kind.Layout == Layout.Generic ? $"{name}<string>" : name;

    /// <summary>An expression for an instance of another class than <see cref="Creation"/> gives, if there is one.</summary>
    public string? OtherCase => kind.Layout switch
    {
        Layout.CaseOfAbstractBase => $"new {name}Other {{ Level = 1 }}",
        Layout.DerivedFromConcreteBase => $"new {name}()",
        _ => null,
    };

    public string Declarations => kind.Layout switch
    {
        Layout.Alone => attribute + WithMembers(name, kind.IsSealed ? "sealed " : ""),
        Layout.Generic => attribute + WithMembers(name, typeParameters: "<T>"),
        Layout.MembersInBase => $$"""
            {{WithMembers($"{name}Base", "abstract ")}}
            {{attribute}}public partial {{kind.Keyword}} {{name}} : {{name}}Base
            {
                public {{name}}({{ForParameters("$T $p")}}) : base({{ForParameters("$p")}}) { }
            }
            """,
        _ => $$"""
            {{attribute}}public {{BaseModifier}}partial {{kind.Keyword}} {{name}} { {{inherited}} }
            {{WithMembers($"{name}Case", baseType: name)}}
            public {{kind.Keyword}} {{name}}Other : {{name}} { public int Level { get; set; } }
            """,
    };

    private string BaseModifier => kind.Layout == Layout.CaseOfAbstractBase ? "abstract " : "";

    private IEnumerable<Member> Parameters => members.Where(member => member.IsParameter);

    private bool IsPositional => _isPrimary && kind.IsRecord;

    /// <summary>An expression for an instance, in which each member has the chosen one of its values.</summary>
    public string Creation(Func<Value, string> choose)
    {
        var arguments = Parameters.Select(member => choose(member.Value));
        var assignments = members
            .Where(member => member.Kind.Filling == Filling.ObjectInitializer)
            .Select(member => $"{member.Expand(member.Kind.Target)} = {choose(member.Value)}");
        var type = kind.HasCases ? $"{name}Case" : Reference;
        return $"new {type}({string.Join(", ", arguments)}) {{ {string.Join(", ", assignments)} }}";
    }

    private string WithMembers(string type, string modifier = "", string typeParameters = "", string? baseType = null)
    {
        var interfaces = members
            .Where(member => member.Kind.Interface is not null)
            .Select(member => member.Expand(member.Kind.Interface!));
        var bases = string.Join(", ", baseType is null ? interfaces : interfaces.Prepend(baseType));
        var baseList = bases == "" ? "" : $" : {bases}";
        var parameters = _isPrimary ? $"({ForParameters("$T $p")})" : "";
        var body = members.SelectMany(Lines).Append(_isPrimary ? "" : Constructor(type)).Where(line => line != "");
        return $$"""
            public {{modifier}}partial {{kind.Keyword}} {{type}}{{typeParameters}}{{parameters}}{{baseList}}
            {
                {{string.Join("\n    ", body)}}
            }
            """;
    }

    private string[] Lines(Member member)
    {
        var isInitialized = _isPrimary && member.Kind.Filling == Filling.Constructor;
        var storage = isInitialized ? $"{member.Kind.Storage.TrimEnd(';')} = $p;" : member.Kind.Storage;
        return [member.Expand(storage, IsPositional), member.Expand(member.Kind.Uses, IsPositional)];
    }

    private string Constructor(string type)
    {
        var assignments = Parameters.Select(member => member.Expand($"{member.Kind.Target} = $p; "));
        return $"public {type}({ForParameters("$T $p")}) {{ {string.Concat(assignments)}}}";
    }

    private string ForParameters(string template) =>
        string.Join(", ", Parameters.Select(member => member.Expand(template, IsPositional)));
}
