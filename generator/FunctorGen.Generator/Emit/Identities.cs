using FunctorGen.Generator.Model;

namespace FunctorGen.Generator.Emit;

/// <summary>The expressions that compare values without calling a state's own <c>Equals</c>.</summary>
internal static class Identities
{
    private const string Identity = FileEmitter.Models + ".StateIdentity";

    /// <summary>A comparer for the values of a binding, or null where the default one will do.</summary>
    public static string Comparer(Binding item, Locals locals)
    {
        if (!item.MayAskStates)
        {
            return "null";
        }

        var name = locals.After("key");
        return $"{Identity}.Comparer<{item.Type}>(static {name} => {Of(item, name)})";
    }

    /// <summary>A comparer for the items of a collection, or null where the default one will do.</summary>
    public static string ItemComparer(CollectionBinding collection, Locals locals)
    {
        if (collection is not LetterMapBinding map)
        {
            return Comparer(((SequenceBinding)collection).Item, locals);
        }

        var entry = locals.After("entry");
        var identity = $"({entry}.Key, {Of(map.Value, $"{entry}.Value")})";
        return map.MayAskStates ? $"{Identity}.Comparer<{map.Container.Item}>(static {entry} => {identity})" : "null";
    }

    /// <summary>What a set compares, or the keys of a dictionary.</summary>
    public static Binding KeysOf(CollectionBinding collection) => collection switch
    {
        LetterMapBinding map => map.Letter,
        SequenceBinding { Container.Kind: ContainerKind.Dictionary, Item: ObjectBinding { Parts: [var key, _] } } => key.Value,
        _ => ((SequenceBinding)collection).Item,
    };

    /// <summary>An expression that is equal for two values exactly when they hold the same states and labels.</summary>
    public static string Of(Binding binding, string value) => binding switch
    {
        { HoldsReference: false } => value,
        ObjectBinding single => OfParts(single, value),
        OptionalBinding optional => OfOptional(optional, value),
        _ => $"{Identity}.Of({value})",
    };

    private static string OfParts(ObjectBinding single, string value)
    {
        var parts = single.Parts.Select(part => Of(part.Value, MemberAccess.Read(part.Member, value)));
        return $"({string.Join(", ", parts)}, 0)";
    }

    private static string OfOptional(OptionalBinding optional, string value)
    {
        var present = optional.IsValueType ? $"{value}.Value" : value;
        return $"({value} is null ? null : (object){Of(optional.Present, present)})";
    }
}
