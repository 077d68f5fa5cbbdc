using System.Globalization;

namespace FunctorGen.Language;

/// <summary>
/// A node of a parsed functor. This folder is compiled into both the runtime and the generator,
/// so it keeps to netstandard2.0.
/// </summary>
internal sealed class Functor
{
    /// <summary>The <see cref="Width"/> of values whose encodings differ in length.</summary>
    public const int VariableWidth = -1;

    public Functor(FunctorKind kind, int start, int end, Functor[] children, int size = 0)
    {
        Kind = kind;
        Start = start;
        End = end;
        Children = children;
        Size = size;
        Depth = 1 + children.Select(child => child.Depth).DefaultIfEmpty().Max();
        MostStates = Math.Min(2, kind switch
        {
            FunctorKind.State => 1,
            FunctorKind.Number or FunctorKind.Finite => 0,
            FunctorKind.Product => children.Sum(child => child.MostStates),
            FunctorKind.Sum => children.Max(child => child.MostStates),
            FunctorKind.Exponent => Math.Min(2, size) * Element.MostStates,
            _ => 2 * Element.MostStates,
        });
        Width = WidthOf(kind, children, size);
    }

    public FunctorKind Kind { get; }

    /// <summary>Where the node's text starts in the expression.</summary>
    public int Start { get; }

    public int End { get; }

    public Functor[] Children { get; }

    /// <summary>The number of values of a finite set, or of letters of an exponent.</summary>
    public int Size { get; }

    /// <summary>The names of those values or letters, unless a numeral gave them.</summary>
    public string[]? Names { get; init; }

    /// <summary>The numbers of a constant or of the weights.</summary>
    public NumberSet Numbers { get; init; }

    /// <summary>How weights combine. A bag counts in N, and a distribution adds in R.</summary>
    public Monoid? Monoid { get; init; }

    /// <summary>The user's monoid or functor that stands here, if any.</summary>
    public Extension? Extension { get; init; }

    /// <summary>For a state of a type that the expression names: that name. Only the generator needs it.</summary>
    public string? Sort { get; init; }

    /// <summary>Whether this is the sum of the functors of several types of state, which no user has written.</summary>
    public bool IsSumOfSorts { get; init; }

    /// <summary>The node's place in a preorder walk, by which generated code names it.</summary>
    public int Index { get; private set; }

    public int Depth { get; }

    /// <summary>How many states one value can hold, where 2 stands for any more.</summary>
    public int MostStates { get; }

    /// <summary>The number of words that encode one value, or <see cref="VariableWidth"/>.</summary>
    public int Width { get; }

    public Functor Element => Children[0];

    public bool IsConstant => Kind is FunctorKind.Number or FunctorKind.Finite;

    public bool IsUnit => Kind == FunctorKind.Finite && Size == 1;

    /// <summary>Whether this is a basic functor, with a refinement interface of its own, and not a polynomial.</summary>
    public bool IsCollection => Kind >= FunctorKind.Set;

    /// <summary>Whether a weight follows each element.</summary>
    public bool HasLabels => Kind is FunctorKind.Distribution or FunctorKind.Weighted || Extension?.Kind == ExtensionKind.Labelled;

    /// <summary>Whether an element can hold two states, which is what makes a functor not zippable.</summary>
    public bool BreaksZippability => IsCollection && Extension?.Kind is not (ExtensionKind.Sequence or ExtensionKind.Groups) && Element.MostStates > 1;

    /// <summary>
    /// Whether the refinement interfaces give each element an intermediate state. A user's interface knows nothing
    /// of constants beside a state.
    /// </summary>
    public bool IsLayered => BreaksZippability || (Extension?.Kind == ExtensionKind.Labelled && Element is { MostStates: > 0, Kind: not FunctorKind.State });

    /// <summary>Whether every collection that holds states has a refinement interface.</summary>
    public bool HasRefinementInterface => !Nodes().Any(node => node is { MostStates: > 0, Extension.Kind: ExtensionKind.Sequence or ExtensionKind.Groups });

    /// <summary>Whether there is no collection, so that a system of it is deterministic.</summary>
    public bool IsPolynomial => !IsCollection && Array.TrueForAll(Children, child => child.IsPolynomial);

    /// <summary>Whether this is <c>P X</c> or <c>P(A x X)</c>.</summary>
    public bool IsTransitionSystem => Kind == FunctorKind.Set
        && Element is { Kind: FunctorKind.State } or { Kind: FunctorKind.Product, Children: [{ IsConstant: true }, { Kind: FunctorKind.State }] };

    public bool IsZippable => !Nodes().Any(node => node.BreaksZippability);

    public BasicFunctorKind Basic => (Kind, Monoid?.Operation, Numbers) switch
    {
        _ when Extension is not null => HasLabels ? BasicFunctorKind.UserWithLabels : BasicFunctorKind.UserWithoutLabels,
        (FunctorKind.Set, _, _) => BasicFunctorKind.Powerset,
        (FunctorKind.Bag, _, _) => BasicFunctorKind.Bag,
        (_, MonoidOperation.Add, _) => BasicFunctorKind.NumberSums,
        (_, MonoidOperation.Max, NumberSet.Naturals) or (_, MonoidOperation.Or, NumberSet.Booleans) => BasicFunctorKind.NaturalMax,
        (_, MonoidOperation.Max, _) => BasicFunctorKind.Max,
        (_, MonoidOperation.Min, _) => BasicFunctorKind.Min,
        (_, MonoidOperation.Or, _) => BasicFunctorKind.WordOr,
        (_, MonoidOperation.And, _) => BasicFunctorKind.WordAnd,
        _ => BasicFunctorKind.None,
    };

    public string NameOf(int value) => Names?[value] ?? value.ToString(CultureInfo.InvariantCulture);

    /// <summary>This node and all below it, in preorder.</summary>
    public IEnumerable<Functor> Nodes() => Children.SelectMany(child => child.Nodes()).Prepend(this);

    /// <summary>Sets each <see cref="Index"/>. Called once, on the root.</summary>
    public Functor Numbered()
    {
        var next = 0;
        foreach (var node in Nodes())
        {
            node.Index = next++;
        }

        return this;
    }

    /// <summary>A copy that is yet to be numbered, with X for each named type.</summary>
    public Functor Unsorted() => new(Kind, Start, End, Array.ConvertAll(Children, child => child.Unsorted()), Size)
    {
        Names = Names,
        Numbers = Numbers,
        Monoid = Monoid,
        Extension = Extension,
    };

    public override string ToString() => FunctorPrinter.Print(this);

    private static int WidthOf(FunctorKind kind, Functor[] children, int size)
    {
        if (children.Any(child => child.Width == VariableWidth))
        {
            return VariableWidth;
        }

        var width = kind switch
        {
            FunctorKind.State or FunctorKind.Number or FunctorKind.Finite => 1,
            FunctorKind.Product => children.Sum(child => (long)child.Width),
            FunctorKind.Exponent => (long)size * children[0].Width,
            FunctorKind.Sum when children.All(child => child.Width == children[0].Width) => 1L + children[0].Width,
            _ => VariableWidth,
        };
        return width > int.MaxValue ? VariableWidth : (int)width;
    }
}
