namespace FunctorGen.Generator.Model;

/// <summary>How values of one C# type stand for values of one node of the functor.</summary>
/// <param name="Type">The type's full name.</param>
/// <param name="Path">The members that lead to it, for messages.</param>
internal abstract record Binding(string Type, string Path)
{
    public virtual IEnumerable<Binding> Children => [];

    /// <summary>This binding and all inside it.</summary>
    public IEnumerable<Binding> All => Children.SelectMany(child => child.All).Prepend(this);

    public bool HoldsReference => All.Any(binding => binding is SuccessorBinding { By: SuccessorKind.Reference or SuccessorKind.Other });

    /// <summary>Whether the default comparer of its type might call a state's own <c>Equals</c>, which may not end on a cycle.</summary>
    public bool MayAskStates => All.Any(binding => binding is SuccessorBinding { By: SuccessorKind.Reference or SuccessorKind.Other, HasOwnEquality: true });

    /// <summary>The collection that it is, or that it is unless it is null.</summary>
    public CollectionBinding? Collection => this switch
    {
        OptionalBinding optional => optional.Present.Collection,
        SetOrListBinding either => either.List,
        _ => this as CollectionBinding,
    };
}

internal enum SuccessorKind
{
    Index,
    Key,
    Reference,

    /// <summary>A reference to a state of another annotated type.</summary>
    Other,
}

internal sealed record SuccessorBinding(string Type, string Path, SuccessorKind By) : Binding(Type, Path)
{
    /// <summary>The full name of the other annotated type.</summary>
    public string? Sort { get; init; }

    public bool HasOwnEquality { get; init; }
}

/// <summary>What the encoder does with a label before it looks it up.</summary>
internal enum LabelKind
{
    Plain,

    /// <summary>It belongs to a user's monoid or functor.</summary>
    Users,

    /// <summary>It is a floating-point number, to which a tolerance applies.</summary>
    Measured,

    /// <summary>It could be or hold anything, also what cannot be compared.</summary>
    Checked,
}

/// <summary>A value of <c>N</c>, or a label of a user's monoid or functor: anything with value equality.</summary>
internal sealed record LabelBinding(string Type, string Path, int Node, bool RejectsNull, LabelKind Kind) : Binding(Type, Path);

internal enum NumberKind
{
    Primitive,
    Fraction,
    Word,
    Boolean,
}

/// <summary>A numeric constant or a weight.</summary>
internal sealed record NumberBinding(string Type, string Path, int Node, NumberKind Kind) : Binding(Type, Path);

/// <summary>A value of a finite set: one of the <paramref name="Constants"/>, or with none of those a bool or an integer.</summary>
internal sealed record FiniteBinding(string Type, string Path, int Node, int Size, EquatableArray<string> Constants) : Binding(Type, Path);

/// <summary>A nullable, for <c>1 + T</c> or <c>T + 1</c>.</summary>
internal sealed record OptionalBinding(string Type, string Path, int NullCase, Binding Present, bool IsValueType) : Binding(Type, Path)
{
    public override IEnumerable<Binding> Children => [Present];
}

/// <summary>A value that is read and made through another type. <paramref name="There"/> and <paramref name="Back"/> are formats for the conversions.</summary>
internal sealed record ViewBinding(string Type, string Path, Binding View, string There, string Back, bool IsValueType) : Binding(Type, Path)
{
    public override IEnumerable<Binding> Children => [View];
}

/// <summary>An interface for <c>P T + List T</c>: the first case if it holds a set, and else the second.</summary>
internal sealed record SetOrListBinding(string Type, string Path, SequenceBinding Set, SequenceBinding List) : Binding(Type, Path)
{
    public override IEnumerable<Binding> Children => [Set, List];
}

/// <summary>A member, with the binding of its value and the node of the functor that it stands for.</summary>
internal sealed record Part(MemberModel Member, Binding Value, int Node);

/// <summary>A tuple or an object, whose parts follow each other. With no parts it is the one value of <c>1</c>.</summary>
/// <param name="Type">The type's full name.</param>
/// <param name="Path">The members that lead to it.</param>
/// <param name="Shape">How to make one.</param>
/// <param name="Parts">The members that the functor covers, in its order.</param>
/// <param name="Site">Its number among the objects of the model, or null for the state itself.</param>
internal sealed record ObjectBinding(string Type, string Path, ObjectShape Shape, EquatableArray<Part> Parts, int? Site) : Binding(Type, Path)
{
    public override IEnumerable<Binding> Children => Parts.Select(part => part.Value);
}

/// <summary>A type with derived classes for a sum, or for a product of the members of the base and a sum. A null among the cases stands for null.</summary>
internal sealed record HierarchyBinding(
    string Type,
    string Path,
    EquatableArray<Part> Shared,
    EquatableArray<ObjectBinding?> Cases,
    int? Site) : Binding(Type, Path)
{
    public override IEnumerable<Binding> Children => Shared.Select(part => part.Value).Concat(Cases.OfType<Binding>());

    public bool NeedsOriginal => Cases.Any(derived => derived?.Shape.NeedsOriginal == true);
}

/// <summary>A collection, and the node of the functor that it stands for.</summary>
internal abstract record CollectionBinding(string Type, string Path, int Node, Container Container) : Binding(Type, Path);

/// <summary>A collection for a list, a basic functor, or an exponent of <paramref name="Letters"/> letters. A weight is the last part of its item.</summary>
internal sealed record SequenceBinding(
    string Type,
    string Path,
    int Node,
    Container Container,
    Binding Item,
    int? Letters,
    bool IsDistribution,
    bool IsOrdered) : CollectionBinding(Type, Path, Node, Container)
{
    public override IEnumerable<Binding> Children => [Item];
}

/// <summary>A dictionary for an exponent.</summary>
internal sealed record LetterMapBinding(string Type, string Path, int Node, Container Container, FiniteBinding Letter, Binding Value)
    : CollectionBinding(Type, Path, Node, Container)
{
    public override IEnumerable<Binding> Children => [Value];
}
