namespace FunctorGen.Tests.Judge;

/// <summary>A member of one type.</summary>
internal sealed record Member(string Name, MemberKind Kind, Value Value)
{
    public bool IsParameter => Kind.Filling is Filling.Constructor or Filling.Parameter;

    /// <summary>Fills in a template of its kind. A record's parameter has the name of the member that it stands for.</summary>
    public string Expand(string template, bool isPositional = false) => template
        .Replace("$T", Value.Type)
        .Replace("$M", Name)
        .Replace("$f", $"_{Name.ToLowerInvariant()}")
        .Replace("$p", isPositional ? Name : Name.ToLowerInvariant());
}
