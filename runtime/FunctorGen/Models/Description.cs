using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using FunctorGen.Language;
using FunctorGen.Systems;

namespace FunctorGen.Models;

/// <summary>What generated code tells the runtime about a user's type. Nodes of the functor are numbered in preorder.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Description<TState>
{
    // For each node, a LabelType or a function from ordinals. Few calls need them, so they are nothing that a call would have to allocate.
    private object?[]? _constantTypes;

    internal Description(Model<TState> model, Schema schema)
    {
        (Model, Schema) = (model, schema);
        schema.Syntax ??= new NodeSyntax?[schema.Nodes.Length];
    }

    internal Model<TState> Model { get; }

    internal Schema Schema { get; }

    internal StateKeys<TState>? Keys { get; private set; }

    /// <summary>The classes of the states, one for each case of the outermost sum. Empty unless states refer to each other by reference.</summary>
    internal List<Placeholders> StateTypes { get; } = [];

    /// <summary>For each node of <c>N</c>, the id of a label that a file gives as text.</summary>
    internal Dictionary<int, Func<string, int>> LabelParsers => field ??= BindLabelParsers();

    /// <summary>Each adds a type of state that this one refers to.</summary>
    internal List<Action<Sorts>> OtherSorts { get; } = [];

    /// <summary>The nodes whose successors need not exist when a state is made, since <see cref="Model{TState}.Complete"/> sets them.</summary>
    internal int[] LateNodes { get; private set; } = [];

    /// <summary>Whether completing a state runs code of the user's, which may change other states.</summary>
    internal bool HasSideEffects { get; private set; }

    /// <summary>Whether <see cref="Model{TState}.Restore"/> has anything to do.</summary>
    internal bool NeedsRestoring { get; private set; }

    /// <summary>Null if the user wrote the functor. Else the nodes for which a file may have no place, the likeliest to be there first.</summary>
    internal int[]? OptionalNodes { get; private set; }

    private object?[] ConstantTypes => _constantTypes ??= new object?[Schema.Nodes.Length];

    /// <summary>Names another type of state that this one refers to.</summary>
    public void Sort<TOther>()
        where TOther : class, IFunctorState<TOther> => OtherSorts.Add(static sorts => sorts.Of(TOther.Model));

    /// <summary>Names the nodes that only <see cref="Model{TState}.Complete"/> reads.</summary>
    public void Late(bool hasSideEffects, params int[] nodes) => (HasSideEffects, LateNodes) = (hasSideEffects, nodes);

    /// <summary>Says that <see cref="Model{TState}.Restore"/> is to be called.</summary>
    public void Restores() => NeedsRestoring = true;

    /// <summary>Says that the functor was inferred, and names the nodes of the data that no public member holds.</summary>
    public void Inferred(params int[] hiddenNodes) => OptionalNodes = hiddenNodes;

    /// <summary>Names the type of the labels at a node of <c>N</c>.</summary>
    public void Labels<T>(int node) => ConstantTypes[node] = LabelType<T>.Instance;

    /// <summary>Gives the value that each ordinal of the finite set at a node stands for.</summary>
    public void Constants(int node, Func<int, object?> valueOf) => ConstantTypes[node] = valueOf;

    /// <summary>Names the member that holds a node, or the type that stands for a case.</summary>
    public void Member(int node, string name) => Schema.MemberNames[node] = name;

    /// <summary>Names the values of a finite set or the letters of an exponent.</summary>
    public void Values(int node, params string[] names) => Schema.ValueNames[node] = names;

    /// <summary>Says how C# reaches a node and writes its values or letters, where their names do not tell.</summary>
    public void Syntax(int node, string? members, bool isDictionary, params string[] values) =>
        Schema.Syntax![node] = new(members, isDictionary, values);

    /// <summary>Names the key of a state.</summary>
    public void Key<TKey>(string member, Func<TState, TKey> keyOf) => Keys = new StateKeys<TState, TKey>(member, keyOf);

    /// <summary>Names the next class of the states, which refer to each other by reference.</summary>
    public void References<[DynamicallyAccessedMembers(Placeholders.Needs)] TClass>()
        where TClass : class => StateTypes.Add(new(typeof(TClass)));

    /// <summary>The user's own value for the id of a constant.</summary>
    internal object? ValueOf(Functor node, int id) => ConstantTypes[node.Index] switch
    {
        LabelType type => type.ValueOf(Schema, node.Index, id),
        Func<int, object?> valueOf => valueOf(id),
        _ when Schema.ValueNames[node.Index] is ["false", "true"] => id != 0,
        _ => Schema.Show(node, id),
    };

    /// <summary>Whether a file's texts can give back all labels at and below a node.</summary>
    internal bool HasTexts(Functor node) => node.Nodes().All(inner => ConstantTypes[inner.Index] is not LabelType { HasText: false });

    /// <summary>For an automaton whose output is an enum of two values: the id of the one that does not accept.</summary>
    internal int? Rejection() => Array.FindAll(Schema.Root.Children, factor => factor.MostStates == 0) is [var output]
        ? (ConstantTypes[output.Index] as LabelType)?.RejectionAt(Schema, output.Index)
        : null;

    private Dictionary<int, Func<string, int>> BindLabelParsers()
    {
        Dictionary<int, Func<string, int>> bound = [];
        foreach (var node in Schema.Nodes)
        {
            if (ConstantTypes[node.Index] is LabelType type)
            {
                bound[node.Index] = text => type.IdOf(Schema, node.Index, text);
            }
        }

        return bound;
    }
}
