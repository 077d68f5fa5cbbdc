using CsCheck;

namespace FunctorGen.Tests.Oracle;

internal static class RandomShapes
{
    public static readonly Gen<Shape> Constants = Gen.OneOf<Shape>(
        new Shape.Constant("N", ["0", "7", "4000000000"]), new Shape.Constant("2", ["0", "1"]), new Shape.Constant("{f,n,u}", ["f", "n", "u"]));

    /// <summary>Functors of every form, most with a constant in front so that their states differ in interesting ways.</summary>
    public static readonly Gen<Shape> All = Gen.Int[1, 3].SelectMany(depth =>
        Gen.Frequency((2, Nested(depth)), (3, Gen.Select(Constants, Nested(depth), (output, rest) => (Shape)new Shape.Product([output, rest])))));

    private static Gen<Shape> Below(int depth) => Gen.Int[0, depth - 1].SelectMany(Nested);

    private static Gen<Shape> Nested(int depth) => depth == 0 ? Gen.Frequency((4, Gen.Const(Shape.X)), (1, Constants)) : Gen.Frequency(
        (4, Gen.Select(Gen.OneOf("P", "P", "B", "List"), Below(depth), (kind, element) => (Shape)new Shape.Many(kind, element))),
        (1, Below(depth).Select(element => (Shape)new Shape.Weights(Algebra.Distribution, element))),
        (4, Gen.Select(Gen.OneOf(Algebra.All), Below(depth), (monoid, element) => (Shape)new Shape.Weights(monoid, element))),
        (3, Below(depth).Array[2, 3].Select(parts => (Shape)new Shape.Product(parts))),
        (1, Below(depth).Array[2, 3].Select(cases => (Shape)new Shape.Sum(cases))),
        (1, Gen.Select(Below(depth), Gen.OneOf<string[]>(["a", "b"], ["0", "1", "2"], ["0"]), (inner, letters) => (Shape)new Shape.Power(inner, letters))));
}
