using FunctorGen.Generator.Model;

namespace FunctorGen.Generator.Emit;

/// <summary>
/// Writes the bodies of <c>Decode</c>, which makes a new state from its words, and of <c>Complete</c> and <c>Restore</c>, which set the rest.
/// </summary>
internal sealed class DecoderEmitter(CodeWriter code, Locals locals, string stateType, Stages stages)
{
    public static string ValueOf(FiniteBinding finite, string ordinal)
    {
        if (finite.Constants.Count > 0)
        {
            var arms = finite.Constants.Select((constant, i) => i == finite.Size - 1 ? $"_ => {constant}" : $"{i} => {constant}");
            return $"{ordinal} switch {{ {string.Join(", ", arms)} }}";
        }

        return finite.Type switch
        {
            "bool" => $"{ordinal} != 0",
            "int" => ordinal,
            _ => $"checked(({finite.Type}){ordinal})",
        };
    }

    /// <summary>Writes the statements that a value needs, and returns its expression. That may read words, so it is to be used once and at once.</summary>
    public string Emit(Binding binding) => binding switch
    {
        SuccessorBinding { By: SuccessorKind.Index } => Cast(binding, "decoder.Read()", "int"),
        SuccessorBinding { By: SuccessorKind.Key } => $"decoder.Key<{binding.Type}>()",
        SuccessorBinding { Sort: { } sort } => Cast(binding, $"decoder.Other<{sort}>()", sort),
        SuccessorBinding => Cast(binding, "decoder.Reference()", stateType),
        LabelBinding label => $"decoder.Label<{label.Type}>({label.Node})",
        NumberBinding { Kind: NumberKind.Word } => $"unchecked({Cast(binding, "decoder.Word()", "ulong")})",
        NumberBinding { Kind: NumberKind.Boolean } => "decoder.Read() != 0",
        NumberBinding { Kind: NumberKind.Fraction } => "decoder.Fraction()",
        NumberBinding => $"decoder.Number<{binding.Type}>({CodeWriter.Literal(binding.Path)})",
        FiniteBinding finite => ValueOf(finite, "decoder.Read()"),
        OptionalBinding optional => EmitCases(optional, 2, index => index == optional.NullCase ? Null() : Emit(optional.Present)),
        ViewBinding view => view.Back.Replace("{0}", Emit(view.View)),
        SetOrListBinding either => EmitCases(either, 2, index => Emit(index == 0 ? either.Set : either.List)),
        ObjectBinding single => EmitObject(single, [], single.Shape.NeedsOriginal ? EmitOriginal(single, single.Site) : null, single.Site is null),
        HierarchyBinding hierarchy => EmitHierarchy(hierarchy),
        _ => new CollectionEmitter(code, locals, Emit).Emit((CollectionBinding)binding),
    };

    /// <summary>Writes the statements that set some members of <c>state</c>, which exists already.</summary>
    public void EmitCompletion(Binding root, Func<Part, bool> isWanted)
    {
        if (root is not HierarchyBinding hierarchy)
        {
            Complete((ObjectBinding)root, [], "state", isWanted);
            return;
        }

        var shared = EmitParts(hierarchy.Shared, isWanted);
        using var choice = code.Block("switch (decoder.Read())");
        for (var i = 0; i < hierarchy.Cases.Count; i++)
        {
            using var branch = code.Block($"case {i}:");
            var derived = hierarchy.Cases[i]!;
            Complete(derived, shared, $"(({derived.Type})state)", isWanted);
            code.Line("break;");
        }
    }

    private static string Cast(Binding binding, string value, string from) => binding.Type == from ? value : $"({binding.Type}){value}";

    private void Complete(ObjectBinding single, List<Filling> shared, string made, Func<Part, bool> isWanted)
    {
        List<Filling> read = [.. shared, .. EmitParts(single.Parts, isWanted)];
        var original = single.Shape.Members.Any(member => member.MayCaptureOwner) ? "decoder.Original" : null;
        new ObjectEmitter(code, locals, single, original).Complete(made, [.. single.Shape.Members.Select(member => Planned(member, read)).OfType<Filling>()]);
    }

    /// <summary>The value that was read for a member, with the plan for writing it, or null if none was read.</summary>
    private static Filling? Planned(MemberModel member, List<Filling> read) =>
        read.Find(filling => filling.Member.Id == member.Id) is { } found ? found with { Member = member } : null;

    private string Null()
    {
        code.Line("decoder.Read();");
        return "null";
    }

    private string EmitCases(Binding binding, int count, Func<int, string> emitCase)
    {
        var result = locals.After(binding.Path.Length > 0 ? "chosen" : "result");
        code.Line($"{binding.Type} {result};");
        using var choice = code.Block("switch (decoder.Read())");
        for (var i = 0; i < count; i++)
        {
            using var branch = code.Block(i == count - 1 ? "default:" : $"case {i}:");
            code.Line($"{result} = {emitCase(i)};");
            code.Line("break;");
        }

        return result;
    }

    private string EmitOriginal(Binding binding, int? site)
    {
        var name = locals.After("original");
        code.Line($"var {name} = {(site is null ? "decoder.Original" : $"decoder.Remembered<{binding.Type}>({site})")};");
        return name;
    }

    /// <summary>Reads the parts that are wanted, and passes over the others.</summary>
    private List<Filling> EmitParts(EquatableArray<Part> parts, Func<Part, bool> isWanted)
    {
        var fillings = new List<Filling>();
        foreach (var part in parts)
        {
            if (!isWanted(part))
            {
                code.Line($"decoder.Skip({part.Node});");
                continue;
            }

            if (stages.MayBeAbsent(part))
            {
                fillings.Add(EmitIfPresent(part));
                continue;
            }

            var value = Emit(part.Value);
            var name = locals.After(part.Member.Title);
            code.Line($"{part.Value.Type} {name} = {value};");
            fillings.Add(new(part.Member, name, part.Value));
        }

        return fillings;
    }

    /// <summary>Reads hidden data, unless it comes from a file that has no place for it. Then it stays as the constructor makes it.</summary>
    private Filling EmitIfPresent(Part part)
    {
        var name = locals.After(part.Member.Title);
        var isPresent = $"decoder.Has({part.Node})";
        code.Line($"{part.Value.Type} {name} = default;");
        using (code.Block($"if ({isPresent})"))
        {
            code.Line($"{name} = {Emit(part.Value)};");
        }

        using (code.Block("else"))
        {
            code.Line($"decoder.Skip({part.Node});");
        }

        return new(part.Member, name, part.Value) { Condition = isPresent };
    }

    private string EmitObject(ObjectBinding single, List<Filling> shared, string? original, bool isState)
    {
        if (!single.Shape.IsShared)
        {
            return EmitNewObject(single, shared, original, isState);
        }

        var result = locals.After(single.Path);
        code.Line($"{single.Type} {result} = {original};");
        using (code.Block($"if ({result} is null)"))
        {
            code.Line($"{result} = {EmitNewObject(single, shared, original, isState)};");
        }

        using (code.Block("else"))
        {
            EmitParts(single.Parts, _ => false);
            if (single.Parts.Count == 0)
            {
                code.Line("decoder.Read();");
            }
        }

        return result;
    }

    private string EmitNewObject(ObjectBinding single, List<Filling> shared, string? original, bool isState)
    {
        if (single.Parts.Count == 0)
        {
            code.Line("decoder.Read();");
        }

        List<Filling> read = [.. shared, .. EmitParts(single.Parts, part => !isState || stages.IsEarly(part))];
        return new ObjectEmitter(code, locals, single, original).Make([.. single.Shape.Members.Select(FillingOf).OfType<Filling>()]);

        Filling? FillingOf(MemberModel member) => member.Role switch
        {
            MemberRole.Data => Planned(member, read),
            MemberRole.Cleared => new(member, "null", null),
            MemberRole.Key => new(member, $"decoder.OwnKey<{member.Type}>()", null),
            _ when single.Shape.IsValueType => new(member, MemberAccess.Read(member, original!), null),
            _ => new(member, $"({original} is null ? default({member.Type}) : {MemberAccess.Read(member, original!)})", null),
        };
    }

    private string EmitHierarchy(HierarchyBinding hierarchy)
    {
        var isState = hierarchy.Site is null;
        var original = hierarchy.NeedsOriginal ? EmitOriginal(hierarchy, hierarchy.Site) : null;
        var shared = EmitParts(hierarchy.Shared, part => !isState || stages.IsEarly(part));
        return EmitCases(hierarchy, hierarchy.Cases.Count, EmitCase);

        string EmitCase(int index)
        {
            if (hierarchy.Cases[index] is not { } derived)
            {
                return Null();
            }

            var typed = derived.Shape.NeedsOriginal ? locals.After("original") : null;
            if (typed is not null)
            {
                code.Line($"var {typed} = {original} is null ? default : ({derived.Type}){original};");
            }

            return EmitObject(derived, shared, typed, isState);
        }
    }
}
