using System.Globalization;
using FunctorGen.Generator.Model;

namespace FunctorGen.Generator.Emit;

/// <summary>Writes the body of <c>Decode</c>, which makes a new state from its words.</summary>
internal sealed class DecoderEmitter(CodeWriter code, Locals locals, string stateType)
{
    private const string Identity = FileEmitter.Models + ".StateIdentity";

    /// <summary>Writes the statements that a value needs, and returns its expression. That may read words, so it is to be used once and at once.</summary>
    public string Emit(Binding binding) => binding switch
    {
        SuccessorBinding { By: SuccessorKind.Index } => Cast(binding, "decoder.Read()", "int"),
        SuccessorBinding { By: SuccessorKind.Key } => $"decoder.Key<{binding.Type}>()",
        SuccessorBinding => Cast(binding, "decoder.Reference()", stateType),
        LabelBinding label => $"decoder.Label<{label.Type}>({label.Node})",
        NumberBinding { Kind: NumberKind.Word } => $"unchecked({Cast(binding, "decoder.Word()", "ulong")})",
        NumberBinding { Kind: NumberKind.Boolean } => "decoder.Read() != 0",
        NumberBinding { Kind: NumberKind.Fraction } => "decoder.Fraction()",
        NumberBinding => $"decoder.Number<{binding.Type}>({CodeWriter.Literal(binding.Path)})",
        FiniteBinding finite => ValueOf(finite, "decoder.Read()"),
        OptionalBinding optional => EmitOptional(optional),
        ObjectBinding single => EmitObject(single, [], single.Shape.NeedsOriginal ? EmitOriginal(single, single.Site) : null),
        HierarchyBinding hierarchy => EmitHierarchy(hierarchy),
        SequenceBinding sequence => EmitSequence(sequence),
        _ => EmitLetterMap((LetterMapBinding)binding),
    };

    private static string Cast(Binding binding, string value, string from) => binding.Type == from ? value : $"({binding.Type}){value}";

    private static string ValueOf(FiniteBinding finite, string ordinal)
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

    /// <summary>An expression that is equal for two items exactly when they hold the same states and labels.</summary>
    private static string IdentityOf(Binding binding, string value) => binding switch
    {
        { HoldsReference: false } => value,
        ObjectBinding single => IdentityOfParts(single, value),
        OptionalBinding optional => IdentityOfOptional(optional, value),
        _ => $"{Identity}.Of({value})",
    };

    private static string IdentityOfParts(ObjectBinding single, string value)
    {
        var parts = single.Parts.Select(part => IdentityOf(part.Value, MemberAccess.Read(part.Member, value)));
        return $"({string.Join(", ", parts)}, 0)";
    }

    private static string IdentityOfOptional(OptionalBinding optional, string value)
    {
        var present = optional.IsValueType ? $"{value}.Value" : value;
        return $"({value} is null ? null : (object){IdentityOf(optional.Present, present)})";
    }

    private string Comparer(Binding item)
    {
        var name = locals.After("key");
        return item.HoldsReference ? $"{Identity}.Comparer<{item.Type}>(static {name} => {IdentityOf(item, name)})" : "null";
    }

    private string Null()
    {
        code.Line("decoder.Read();");
        return "null";
    }

    private string EmitOptional(OptionalBinding optional) =>
        EmitCases(optional, 2, index => index == optional.NullCase ? Null() : Emit(optional.Present));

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

    private Dictionary<string, string> EmitParts(EquatableArray<Part> parts) => parts.ToDictionary(part => part.Member.Id, part =>
    {
        var value = Emit(part.Value);
        var name = locals.After(part.Member.Title);
        code.Line($"{part.Value.Type} {name} = {value};");
        return name;
    });

    private string EmitObject(ObjectBinding single, Dictionary<string, string> shared, string? original)
    {
        if (single.Parts.Count == 0)
        {
            code.Line("decoder.Read();");
        }

        var own = EmitParts(single.Parts);
        return MemberAccess.Create(single, ValueOf, original);

        string ValueOf(MemberModel member) => member.Role switch
        {
            MemberRole.Data => own.TryGetValue(member.Id, out var name) ? name : shared[member.Id],
            MemberRole.Key => $"decoder.OwnKey<{member.Type}>()",
            _ when single.Shape.IsValueType => MemberAccess.Read(member, original!),
            _ => $"{original} is null ? default({member.Type}) : {MemberAccess.Read(member, original!)}",
        };
    }

    private string EmitHierarchy(HierarchyBinding hierarchy)
    {
        var original = hierarchy.NeedsOriginal ? EmitOriginal(hierarchy, hierarchy.Site) : null;
        var shared = EmitParts(hierarchy.Shared);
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

            return EmitObject(derived, shared, typed);
        }
    }

    private string EmitItems(string itemType, string count, Func<string, string> item)
    {
        var (items, index) = (locals.After("items"), locals.After("i"));

        // The length of an array of arrays goes into the first brackets, which follow any type arguments.
        var element = itemType;
        while (element.EndsWith("]", StringComparison.Ordinal))
        {
            element = element.Substring(0, element.LastIndexOf('['));
        }

        code.Line($"var {items} = new {element}[{count}]{itemType.Substring(element.Length)};");
        using var loop = code.Block($"for (var {index} = 0; {index} < {items}.Length; {index}++)");
        code.Line($"{items}[{index}] = {item(index)};");
        return items;
    }

    private string EmitSequence(SequenceBinding sequence)
    {
        var count = sequence.Letters?.ToString(CultureInfo.InvariantCulture) ?? "decoder.Read()";
        var items = EmitItems(sequence.Item.Type, count, _ => Emit(sequence.Item));
        var kind = sequence.Container.Kind;
        var compared = kind == ContainerKind.Dictionary && sequence.Item is ObjectBinding { Parts: [var key, _] } ? key.Value : sequence.Item;
        var comparer = kind == ContainerKind.Sequence ? "null" : Comparer(compared);
        return Contained(sequence, sequence.Container, items, comparer, sequence.KeepsRepeats);
    }

    private string EmitLetterMap(LetterMapBinding map)
    {
        var pair = $"global::System.Collections.Generic.KeyValuePair<{map.Letter.Type}, {map.Value.Type}>";
        var count = map.Letter.Size.ToString(CultureInfo.InvariantCulture);
        var items = EmitItems(pair, count, index => $"new {pair}({ValueOf(map.Letter, index)}, {Emit(map.Value)})");
        return Contained(map, map.Container, items, "null", keepsRepeats: false);
    }

    private static string Contained(Binding binding, Container container, string items, string comparer, bool keepsRepeats)
    {
        var check = container.Kind switch
        {
            ContainerKind.Dictionary => "Dictionary",
            ContainerKind.Set when keepsRepeats => "Distinct",
            _ => null,
        };
        var contents = check is null ? items : $"decoder.{check}({items}, {comparer}, {CodeWriter.Literal(binding.Path)})";
        return string.Format(CultureInfo.InvariantCulture, container.Creation, contents, comparer);
    }
}
