using FunctorGen.Generator.Model;

namespace FunctorGen.Generator.Emit;

/// <summary>Writes the body of <c>Encode</c>, which checks a state and hands its words to the runtime.</summary>
internal sealed class EncoderEmitter(CodeWriter code, Locals locals)
{
    public void Emit(Binding binding, string value)
    {
        var path = CodeWriter.Literal(binding.Path);
        switch (binding)
        {
            case SuccessorBinding successor:
                var typeArgument = successor.By == SuccessorKind.Key ? successor.Type : successor.Sort;
                code.Line($"encoder.{successor.By}{(typeArgument is null ? "" : $"<{typeArgument}>")}({value}, {path});");
                break;
            case LabelBinding label:
                var arguments = $"{label.Node}, {(label.RejectsNull ? $"encoder.NotNull({value}, {path})" : value)}";
                code.Line(label.Kind switch
                {
                    LabelKind.Users => $"encoder.UserLabel<{label.Type}>({arguments});",
                    LabelKind.Measured => $"encoder.Measured<{label.Type}>({arguments});",
                    LabelKind.Checked => $"encoder.CheckedLabel<{label.Type}>({arguments}, {path});",
                    _ => $"encoder.Label<{label.Type}>({arguments});",
                });
                break;
            case NumberBinding number:
                code.Line(number.Kind switch
                {
                    NumberKind.Word => $"encoder.Word(unchecked((ulong){value}));",
                    NumberKind.Boolean => $"encoder.Write({value} ? 1 : 0);",
                    _ => $"encoder.Number({number.Node}, {value}, {path});",
                });
                break;
            case FiniteBinding finite:
                code.Line($"encoder.Write({Ordinal(finite, value)});");
                break;
            case OptionalBinding optional:
                EmitOptional(optional, value);
                break;
            case ViewBinding view:
                Emit(view.View, Named(view.There.Replace("{0}", view.IsValueType ? value : $"encoder.NotNull({value}, {path})"), binding));
                break;
            case SetOrListBinding either:
                EmitSetOrList(either, Named(value, binding));
                break;
            case ObjectBinding single:
                EmitObject(single, Named(value, binding), path);
                break;
            case HierarchyBinding hierarchy:
                EmitHierarchy(hierarchy, Named(value, binding), path);
                break;
            case SequenceBinding sequence:
                EmitSequence(sequence, value, path);
                break;
            case LetterMapBinding map:
                EmitLetterMap(map, Noted(map, WithClassNoted(map, value)), path);
                break;
        }
    }

    private static string TestFor(ObjectBinding derived, string value, string name)
    {
        var test = $"{value} is {derived.Type} {name}";
        return derived.Shape.IsSealed ? test : $"{test} && encoder.IsExactly({name})";
    }

    private string WithClassNoted(CollectionBinding collection, string value)
    {
        if (collection.Container.UsualClass is { } usual)
        {
            value = Named(value, collection);
            code.Line($"encoder.RememberUnless<{usual}>({CollectionEmitter.SiteOf(collection)}, {value});");
        }

        return value;
    }

    /// <summary>Lets the encoder keep what a quotient needs of a collection besides its items.</summary>
    private string Noted(CollectionBinding collection, string value)
    {
        var container = collection.Container;
        if (container.OwnFields.Count > 0)
        {
            value = Named(value, collection);
            code.Line($"encoder.Remember({CollectionEmitter.SiteOf(collection)}, {value});");
        }

        if (container.Kind == ContainerKind.Dictionary)
        {
            return $"encoder.Dictionary<{container.Key}, {container.Value}>({collection.Node}, {value})";
        }

        return container.MayHaveComparer ? $"encoder.Set<{container.Item}>({collection.Node}, {value})" : value;
    }

    private void EmitLetterMap(LetterMapBinding map, string value, string path)
    {
        var letter = locals.After("letter");
        var item = locals.After("item");
        var ordinal = $"{letter} => {Ordinal(map.Letter, letter)}";
        var values = $"encoder.ByLetter<{map.Letter.Type}, {map.Value.Type}>({map.Letter.Node}, {value}, {ordinal}, {path})";
        using var loop = code.Block($"foreach (var {item} in {values})");
        Emit(map.Value, item);
    }

    private string Ordinal(FiniteBinding finite, string value)
    {
        var path = CodeWriter.Literal(finite.Path);
        if (finite.Constants.Count == 0)
        {
            return finite.Type == "bool" ? $"{value} ? 1 : 0" : $"encoder.InRange({value}, {finite.Size}, {path})";
        }

        var other = locals.After("other");
        var arms = finite.Constants.Select((constant, i) => $"{constant} => {i}");
        return $"{value} switch {{ {string.Join(", ", arms)}, var {other} => throw encoder.NotAmong({other}, {finite.Node}, {path}) }}";
    }

    /// <summary>Reads a member once, however often its value is used.</summary>
    private string Named(string value, Binding binding)
    {
        if (!value.Contains('.'))
        {
            return value;
        }

        var name = locals.After(binding.Path);
        code.Line($"var {name} = {value};");
        return name;
    }

    private void EmitOptional(OptionalBinding optional, string value)
    {
        var present = locals.After("present");
        using (code.Block($"if ({value} is {{ }} {present})"))
        {
            code.Line($"encoder.Write({1 - optional.NullCase});");
            Emit(optional.Present, present);
        }

        using (code.Block("else"))
        {
            EmitUnitCase(optional.NullCase);
        }
    }

    private void EmitSetOrList(SetOrListBinding either, string value)
    {
        using (code.Block($"if (encoder.IsSet<{either.Set.Container.Item}>({value}))"))
        {
            code.Line("encoder.Write(0);");
            Emit(either.Set, value);
        }

        using (code.Block("else"))
        {
            code.Line("encoder.Write(1);");
            Emit(either.List, value);
        }
    }

    private void EmitUnitCase(int index)
    {
        code.Line($"encoder.Write({index});");
        code.Line("encoder.Write(0);");
    }

    private void EmitObject(ObjectBinding single, string value, string path)
    {
        if (!single.Shape.IsValueType && (single.Site is not null || !single.Shape.IsSealed))
        {
            code.Line($"encoder.{(single.Shape.IsSealed ? "NotNull" : "ExpectExactly")}({value}, {path});");
        }

        if (single.Site is { } site && single.Shape.NeedsOriginal)
        {
            code.Line($"encoder.Remember({site}, {value});");
        }

        if (single.Parts.Count == 0)
        {
            code.Line("encoder.Write(0);");
        }

        EmitParts(single.Parts, value);
    }

    private void EmitParts(EquatableArray<Part> parts, string owner)
    {
        foreach (var part in parts)
        {
            Emit(part.Value, MemberAccess.Read(part.Member, owner));
        }
    }

    private void EmitHierarchy(HierarchyBinding hierarchy, string value, string path)
    {
        if (hierarchy.Shared.Count > 0)
        {
            code.Line($"encoder.NotNull({value}, {path});");
        }

        if (hierarchy.Site is { } site && hierarchy.NeedsOriginal)
        {
            code.Line($"encoder.Remember({site}, {value});");
        }

        EmitParts(hierarchy.Shared, value);
        for (var i = 0; i < hierarchy.Cases.Count; i++)
        {
            var derived = hierarchy.Cases[i];
            var name = derived is null ? "" : locals.After(derived.Type);
            var test = derived is null ? $"{value} is null" : TestFor(derived, value, name);
            using var branch = code.Block($"{(i == 0 ? "" : "else ")}if ({test})");
            if (derived is { Parts.Count: > 0 })
            {
                code.Line($"encoder.Write({i});");
                EmitParts(derived.Parts, name);
            }
            else
            {
                EmitUnitCase(i);
            }
        }

        using (code.Block("else"))
        {
            code.Line($"throw encoder.Unexpected({value}, {path});");
        }
    }

    private string ItemsOf(SequenceBinding sequence, string value, string path)
    {
        var container = sequence.Container;
        value = WithClassNoted(sequence, value);
        if (container is { Kind: ContainerKind.Dictionary, IsCustom: false, OwnFields.Count: 0 })
        {
            return $"encoder.Entries<{container.Key}, {container.Value}>({sequence.Node}, {value}, {path})";
        }

        return $"encoder.{(container.IsCustom ? "DeclaredItems" : "Items")}<{sequence.Item.Type}>({Noted(sequence, value)}, {path})";
    }

    private void EmitSequence(SequenceBinding sequence, string value, string path)
    {
        var source = ItemsOf(sequence, value, path);
        var (items, item) = (locals.After(value.Contains('.') && sequence.Container.UsualClass is null ? sequence.Path : "items"), locals.After("item"));
        code.Line($"var {items} = {source};");
        code.Line(sequence.Letters is { } letters ? $"encoder.ExpectLength({items}.Length, {letters}, {path});" : $"encoder.Write({items}.Length);");
        using (code.Block($"foreach (var {item} in {items})"))
        {
            Emit(sequence.Item, item);
        }

        if (sequence.IsDistribution)
        {
            code.Line($"encoder.EndDistribution({sequence.Node}, {path});");
        }
    }
}
