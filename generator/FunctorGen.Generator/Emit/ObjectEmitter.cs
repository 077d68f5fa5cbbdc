using FunctorGen.Generator.Model;

namespace FunctorGen.Generator.Emit;

/// <summary>A member of a new object, with the expression of its value and, if the functor covers it, its binding.</summary>
internal sealed record Filling(MemberModel Member, string Value, Binding? Binding)
{
    /// <summary>What must hold for there to be a value, or null if there always is one.</summary>
    public string? Condition { get; init; }
}

/// <summary>Writes the statements that make one object from the values of its members, and that undo what the user's code changes in them.</summary>
internal sealed class ObjectEmitter(CodeWriter code, Locals locals, ObjectBinding single, string? original)
{
    private readonly ObjectShape _shape = single.Shape;
    private string _made = "";

    /// <summary>Returns the expression of the object.</summary>
    public string Make(List<Filling> fillings)
    {
        var isPlain = fillings.TrueForAll(filling => filling.Member is { CanWait: false, IsChecked: false });
        if (_shape.Creation == Creation.Tuple || (isPlain && _shape.Signature is null))
        {
            return NewObject(fillings);
        }

        _made = locals.After("made");
        var given = fillings.FindAll(filling => !filling.Member.CanWait);
        code.Line($"decoder.At({CodeWriter.Literal(string.Join(", ", given.Select(filling => PathOf(filling.Member))))});");
        if (_shape.Signature is { } signature)
        {
            MakeOnBlankOrAnew(fillings, signature);
        }
        else
        {
            code.Line($"{single.Type} {_made} = {NewObject(fillings)};");
        }

        RestoreDerivedValues(given.FindAll(filling => filling.Member is { IsChecked: true, IsWithheld: false } && filling.Binding?.HoldsReference != true));
        given.FindAll(filling => filling.Member.IsChecked).ForEach(filling => IfPresent(filling, Correct));
        fillings.FindAll(filling => filling.Member.CanWait).ForEach(filling => IfPresent(filling, Write));
        return _made;
    }

    /// <summary>Sets members of an object that exists already.</summary>
    public void Complete(string made, List<Filling> fillings)
    {
        _made = made;
        fillings.ForEach(filling => IfPresent(filling, Write));
    }

    private static string ArgumentOf(Filling filling) => filling.Member.IsWithheld ? $"default({filling.Member.Type})" : filling.Value;

    private string PathOf(MemberModel member) => single.Path.Length == 0 ? member.Title : $"{single.Path}.{member.Title}";

    private string Read(Filling filling) => MemberAccess.Read(filling.Member, _made);

    private string NewObject(List<Filling> fillings)
    {
        if (_shape.Creation == Creation.Tuple)
        {
            return $"{(fillings.Count < 2 ? $"new {single.Type}" : "")}({string.Join(", ", fillings.Select(filling => filling.Value))})";
        }

        if (_shape.Creation == Creation.Copy)
        {
            return $"{MemberAccess.Fields}.CopyOf<{single.Type}>({original})";
        }

        var arguments = fillings.Where(filling => filling.Member.Parameter is not null).Select(filling => filling.Member.ParameterType is { } cast
            ? $"{filling.Member.Parameter}: ({cast})({ArgumentOf(filling)})"
            : $"{filling.Member.Parameter}: {ArgumentOf(filling)}");
        var call = $"new {single.Type}({string.Join(", ", arguments)})";
        var initializer =
            string.Join(", ", fillings.Where(filling => filling.Member.InInitializer).Select(filling => $"{filling.Member.Name} = {filling.Value}"));
        return initializer.Length == 0 ? call : $"{call} {{ {initializer} }}";
    }

    /// <summary>On a cycle through constructors, others already refer to a blank object, which must be the <c>this</c> that the user's code sees.</summary>
    private void MakeOnBlankOrAnew(List<Filling> fillings, EquatableArray<ParameterModel> signature)
    {
        string Argument(ParameterModel parameter) => fillings.Find(filling => filling.Member.Parameter == parameter.Name) is { } filling
            ? $"({parameter.Type})({ArgumentOf(filling)})"
            : parameter.IsParams ? $"({parameter.Type})[]" : "global::System.Type.Missing";

        var blank = locals.After("blank");
        code.Line($"{single.Type} {_made};");
        using (code.Block($"if (decoder.Blank is {single.Type} {blank})"))
        {
            var types = signature.Select(parameter => $"typeof({parameter.Type}){(parameter.IsByReference ? ".MakeByRefType()" : "")}");
            var arguments = $"new object[] {{ {string.Join(", ", signature.Select(Argument))} }}";
            code.Line($"{_made} = {MemberAccess.Fields}.ConstructIn({blank}, new global::System.Type[] {{ {string.Join(", ", types)} }}, {arguments});");
            foreach (var (member, value, _) in fillings.Where(filling => filling.Member.InInitializer))
            {
                var name = member.Name.TrimStart('@');
                code.Line(member.Field == name
                    ? $"{MemberAccess.WithField(member, single.Type, _made, value)};"
                    : $"{MemberAccess.Fields}.Initialize<{member.Owner}>({_made}, {CodeWriter.Literal(name)}, {value});");
            }
        }

        using (code.Block("else"))
        {
            code.Line($"{_made} = {NewObject(fillings)};");
        }
    }

    /// <summary>If the constructor has computed a member from its value, it may have computed private fields from that too.</summary>
    private void RestoreDerivedValues(List<Filling> checkable)
    {
        checkable.RemoveAll(filling => !ComparesByValue(filling));
        if (checkable.Count == 0)
        {
            return;
        }

        var spared = _shape.Members.Select(member => member.Field).OfType<string>().Select(field => ", " + CodeWriter.Literal(field));
        using var changed = code.Block($"if ({string.Join(" || ", checkable.Select(filling => $"!{IsKept(filling)}"))})");
        code.Line($"{_made} = {MemberAccess.Fields}.WithValuesOf<{single.Type}>({original}, {_made}{string.Concat(spared)});");
    }

    private void IfPresent(Filling filling, Action<Filling> emit)
    {
        if (filling.Condition is null)
        {
            emit(filling);
            return;
        }

        using var present = code.Block($"if ({filling.Condition})");
        emit(filling);
    }

    private void Write(Filling filling)
    {
        var member = filling.Member;
        if (member.Setter is { } setter)
        {
            code.Line($"{(_shape.IsValueType ? $"{_made} = " : "")}{setter.Replace("{0}", _made).Replace("{1}", filling.Value)};");
            return;
        }

        if (member.MayCaptureOwner)
        {
            var carried = locals.After(member.Title);
            code.Line($"var {carried} = {FileEmitter.Models}.Captures.Carried<{member.Type}>({filling.Value}, {Read(filling)}, {original}, {_made});");
            filling = filling with { Value = carried };
        }

        var isRefilled = member.IsRefilled && filling.Binding?.Collection is not null;
        if (isRefilled || member.IsChecked)
        {
            code.Line($"decoder.At({CodeWriter.Literal(PathOf(member))});");
        }

        // On a cycle references are set twice, and a setter that has had its effect must not run again.
        if (isRefilled || (member.IsChecked && filling.Binding?.HoldsReference == true))
        {
            using var needed = code.Block($"if (!{(isRefilled ? Refill(filling) : $"(decoder.IsRepeat && {IsKept(filling)})")})");
            Store(filling);
        }
        else
        {
            Store(filling);
        }

        if (isRefilled && IsSpareOnceCopied(filling))
        {
            using var copied = code.Block("else");
            code.Line($"decoder.Recycle({filling.Value});");
        }

        if (member.IsChecked && !member.MayCaptureOwner)
        {
            Correct(filling);
        }
    }

    /// <summary>Whether the value is a dictionary that the decoder has made, and that nothing reads after a refill.</summary>
    private static bool IsSpareOnceCopied(Filling filling) => filling.Member is { IsChecked: false, MayCaptureOwner: false }
        && filling.Binding is CollectionBinding { Container: { Kind: ContainerKind.Dictionary, IsCustom: false } } collection
        && collection.Type.StartsWith("global::System.Collections.Generic.Dictionary<", StringComparison.Ordinal);

    private void Store(Filling filling)
    {
        var member = filling.Member;
        if (!member.IsAssigned)
        {
            WriteField(filling);
            return;
        }

        var assignment = $"{_made}.{member.Name} = {filling.Value};";
        if (!member.IsChecked || filling.Binding?.All.Any(inner => inner is SuccessorBinding) == true || (member.Field is null && !member.FollowsFields))
        {
            code.Line(assignment);
            return;
        }

        // The original had this value, so a setter that refuses it only minds the order in which the members are set.
        using (code.Block("try"))
        {
            code.Line(assignment);
        }

        using (code.Block("catch (global::System.Exception) when (decoder.HasOriginals)"))
        {
            WriteField(filling);
        }
    }

    private void WriteField(Filling filling)
    {
        var (member, value, _) = filling;
        if (member.Field is null)
        {
            code.Line(member.FollowsFields ? "// The fields behind it are set below." : $"throw decoder.NotKept({CodeWriter.Literal(PathOf(member))});");
            return;
        }

        code.Line($"{(_shape.IsValueType ? $"{_made} = " : "")}{MemberAccess.WithField(member, single.Type, _made, value)};");
    }

    /// <summary>Puts a member right if it does not give back what it was given.</summary>
    private void Correct(Filling filling)
    {
        var isCollection = filling.Binding?.Collection is not null;
        if (filling.Member.Field is null && !isCollection && (filling.Member.FollowsFields || !ComparesByValue(filling)))
        {
            // An object may have been copied, and there is no way to tell whether the copy is true.
            return;
        }

        var canRefill = isCollection && filling.Member is { IsObject: true, IsRefilled: false, Field: null };
        using var changed = code.Block($"if (!{IsKept(filling)}{(canRefill ? $" && !({Refill(filling)} && {IsKept(filling)})" : "")})");
        WriteField(filling);
    }

    private static bool ComparesByValue(Filling filling) => filling.Binding switch
    {
        null => !filling.Member.IsObject || filling.Member.Role == MemberRole.Key,
        var binding => binding.All.All(inner => inner is OptionalBinding or LabelBinding or NumberBinding or FiniteBinding or SuccessorBinding),
    };

    private string IsKept(Filling filling)
    {
        var (member, value, binding) = filling;
        if (!member.IsObject && binding?.All.Any(inner => inner is ViewBinding) == true)
        {
            // An inline array refuses to be compared.
            return "false";
        }

        if (binding?.Collection is { } collection && member.IsObject)
        {
            var isOrdered = collection is SequenceBinding { IsOrdered: true } ? "true" : "false";
            var identity = Identities.ItemComparer(collection, locals);
            return $"{MemberAccess.Refilling}.Holds<{collection.Container.Item}>({Read(filling)}, {value}, {identity}, {isOrdered})";
        }

        if (member.IsObject && (binding?.HoldsReference == true || !ComparesByValue(filling)))
        {
            return $"object.ReferenceEquals({Read(filling)}, {value})";
        }

        return binding is { HoldsReference: true }
            ? $"object.Equals({Identities.Of(binding, Read(filling))}, {Identities.Of(binding, value)})"
            : $"global::System.Collections.Generic.EqualityComparer<{member.Type}>.Default.Equals({Read(filling)}, {value})";
    }

    private string Refill(Filling filling)
    {
        var collection = filling.Binding!.Collection!;
        var container = collection.Container;
        var isFixed = filling.Member.IsAssigned ? "false" : "true";
        var arguments = $"{Read(filling)}, {filling.Value}, {Identities.ItemComparer(collection, locals)}, isFixed: {isFixed}";
        var asksKeys = Identities.KeysOf(collection).MayAskStates ? "true" : "false";
        var refill = container.Kind == ContainerKind.Dictionary
            ? $"{MemberAccess.Refilling}.Entries<{container.Key}, {container.Value}>({arguments}, keysHaveOwnEquality: {asksKeys})"
            : $"{MemberAccess.Refilling}.Items<{container.Item}>({arguments})";
        var canBeReplaced = container.UsualClass is not null && (filling.Member.IsAssigned || filling.Member.WritesField);
        return canBeReplaced ? $"(decoder.HasClassOf({Read(filling)}, {filling.Value}) && {refill})" : refill;
    }
}
