namespace FunctorGen.Tests.Oracle;

/// <summary>
/// The oracle's own functors: nothing in this folder uses the product. A value of a shape is an int for a state or a constant,
/// a <see cref="Case"/> for a sum, an array of <see cref="Weighed"/> for weights, and else an array of values.
/// </summary>
internal abstract record Shape
{
    public static readonly Shape X = new State();

    /// <summary>The expression, with every operand in brackets.</summary>
    public sealed override string ToString() => this switch
    {
        State => "X",
        Constant constant => constant.Text,
        Product product => string.Join(" x ", product.Parts.Select(Operand)),
        Sum sum => string.Join(" + ", sum.Cases.Select(Operand)),
        Power power => $"{Operand(power.Base)}^{(power.Letters[0] == "0" ? power.Letters.Length : $"{{{string.Join(",", power.Letters)}}}")}",
        Many many => $"{many.Kind} {Operand(many.Element)}",
        Weights { Monoid.Name: "D" } weights => $"D {Operand(weights.Element)}",
        Weights weights => $"{weights.Monoid.Name}^({weights.Element})",
        _ => throw new InvalidOperationException(),
    };

    private static string Operand(Shape shape) => shape is State or Constant ? shape.ToString() : $"({shape})";

    public sealed record State : Shape;

    public sealed record Constant(string Text, string[] Values) : Shape;

    public sealed record Product(Shape[] Parts) : Shape;

    public sealed record Sum(Shape[] Cases) : Shape;

    public sealed record Power(Shape Base, string[] Letters) : Shape;

    /// <summary>P, B or List.</summary>
    public sealed record Many(string Kind, Shape Element) : Shape;

    public sealed record Weights(Algebra Monoid, Shape Element) : Shape;
}

internal sealed record Case(int Index, object Value);

internal sealed record Weighed(object Value, Amount Weight);
