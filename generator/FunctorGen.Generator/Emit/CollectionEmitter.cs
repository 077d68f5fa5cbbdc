using System.Globalization;
using FunctorGen.Generator.Model;

namespace FunctorGen.Generator.Emit;

/// <summary>Writes the statements that read the items of a collection and make it, with the comparer that its original had.</summary>
internal sealed class CollectionEmitter(CodeWriter code, Locals locals, Func<Binding, string> emit)
{
    /// <summary>The site under which the encoder remembers a collection itself. It is apart from those of objects and comparers.</summary>
    public static int SiteOf(CollectionBinding collection) => (1 << 30) + collection.Node;

    public string Emit(CollectionBinding collection)
    {
        var container = collection.Container;
        if (container.UsualClass is null)
        {
            return EmitUsual(collection);
        }

        var original = Local("original", $"decoder.Remembered<object>({SiteOf(collection)})");
        var made = EmitUsual(collection);
        var types = container.Kind == ContainerKind.Dictionary ? $"{container.Key}, {container.Value}" : container.Item;
        return $"decoder.Like<{collection.Type}, {types}>({original}, {made}, {Identities.Comparer(Identities.KeysOf(collection), locals)})";
    }

    private string EmitUsual(CollectionBinding collection)
    {
        var container = collection.Container;
        var comparers = container.MayHaveComparer ? Local("comparers", $"decoder.Comparers<{container.Key}>({collection.Node})") : "null";
        var original = container.OwnFields.Count > 0 ? Local("original", $"decoder.Remembered<{collection.Type}>({SiteOf(collection)})") : null;
        var items = EmitItems(collection);
        if (container is { Kind: ContainerKind.Sequence, IsCustom: false })
        {
            return Format(container, items, "null", comparers);
        }

        var path = CodeWriter.Literal(collection.Path);
        code.Line($"decoder.At({path});");
        var made = locals.After("collection");
        code.Line($"{collection.Type} {made} = {Create(collection, items, comparers)};");
        EmitChecks(collection, made, items, comparers);
        var fields = string.Join(", ", container.OwnFields.Select(CodeWriter.Literal));
        return original is null ? made : $"{MemberAccess.Fields}.WithMembersOf<{collection.Type}>({original}, {made}, {fields})";
    }

    private static string Format(Container container, string items, string equality, string comparers) =>
        string.Format(CultureInfo.InvariantCulture, container.Creation, items, equality, comparers);

    private string Local(string hint, string value)
    {
        var name = locals.After(hint);
        code.Line($"var {name} = {value};");
        return name;
    }

    private string Create(CollectionBinding collection, string items, string comparers)
    {
        var container = collection.Container;
        if (container.Kind == ContainerKind.Sequence)
        {
            var given = locals.After("given");
            var create = $"{given} => {Format(container, given, "null", comparers)}";
            var identity = Identities.ItemComparer(collection, locals);
            return $"{MemberAccess.Refilling}.InOrder<{collection.Type}, {container.Item}>({items}, {create}, {identity})";
        }

        var fallback = Identities.Comparer(Identities.KeysOf(collection), locals);
        var equality = Local("equality", $"{comparers}?.Equality{(fallback == "null" ? "" : $" ?? {fallback}")}");
        var contents = container.Kind == ContainerKind.Set
            ? items
            : Local("entries", $"decoder.Dictionary({items}, {equality}, {CodeWriter.Literal(collection.Path)})");
        return Format(container, contents, equality, comparers);
    }

    private void EmitChecks(CollectionBinding collection, string made, string items, string comparers)
    {
        var (container, path) = (collection.Container, CodeWriter.Literal(collection.Path));
        if (container.IsCustom || container.Kind == ContainerKind.Set)
        {
            code.Line($"decoder.ExpectCount<{container.Item}>({made}, {items}.Length, {path});");
        }

        if (container is { IsCustom: true, Kind: not ContainerKind.Sequence })
        {
            var check = container.Kind == ContainerKind.Set ? $"ExpectComparer<{container.Key}>" : $"ExpectKeyComparer<{container.Key}, {container.Value}>";
            code.Line($"decoder.{check}({made}, {comparers}, {path});");
        }
        else if (container.IsCustom && collection is SequenceBinding { IsOrdered: true })
        {
            var identity = Identities.ItemComparer(collection, locals);
            using var differs = code.Block($"if (!{MemberAccess.Refilling}.Holds<{container.Item}>({made}, {items}, {identity}, isOrdered: true))");
            code.Line($"throw decoder.NotKept({path});");
        }
    }

    private string EmitItems(CollectionBinding collection)
    {
        if (collection is SequenceBinding sequence)
        {
            var length = sequence.Letters?.ToString(CultureInfo.InvariantCulture) ?? "decoder.Read()";
            return EmitArray(sequence.Item.Type, length, _ => emit(sequence.Item));
        }

        var map = (LetterMapBinding)collection;
        var pair = map.Container.Item;
        var count = map.Letter.Size.ToString(CultureInfo.InvariantCulture);
        return EmitArray(pair, count, index => $"new {pair}({DecoderEmitter.ValueOf(map.Letter, index)}, {emit(map.Value)})");
    }

    private string EmitArray(string itemType, string count, Func<string, string> item)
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
}
