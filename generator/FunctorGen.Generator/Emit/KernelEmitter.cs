using FunctorGen.Generator.Model;
using FunctorGen.Language;

namespace FunctorGen.Generator.Emit;

/// <summary>Writes the kernel of a functor: a struct for its signature and refinement interface, and one for the elements of each collection.</summary>
internal sealed class KernelEmitter(CodeWriter code, Functor functor, EquatableArray<ExtensionModel> extensions)
{
    private const string Inline = "[MethodImpl(MethodImplOptions.AggressiveInlining)]";

    /// <summary>Exponents up to this size are written out, since a loop would cost as much as their work.</summary>
    private const int MostUnrolled = 8;

    private readonly List<Functor> _collections = [.. functor.Nodes().Where(node => node.IsCollection)];

    public void Emit()
    {
        using var space = code.Block("namespace FunctorGen.Generated");
        code.Line("using global::FunctorGen.Functors;");
        code.Line("using global::FunctorGen.Kernels;");
        code.Line("using global::System.Runtime.CompilerServices;");
        code.Line();
        code.Line($"// {functor}");
        if (_collections.Exists(node => node.IsLayered))
        {
            code.Line($"// The refinement interfaces work on the layers {string.Join("; ", Layers.Of(functor))}.");
        }

        using (code.Block("file readonly struct Kernel : IKernel"))
        {
            EmitWalk(functor);
            EmitInterface("Init");
            EmitInterface("Update");
        }

        foreach (var collection in _collections.Where(node => node.Element.Kind != FunctorKind.State))
        {
            code.Line();
            code.Line($"// {collection.Element}");
            using var element = code.Block($"file readonly struct {ElementOf(collection)} : IShape");
            EmitWalk(collection.Element);
        }
    }

    private static string ElementOf(Functor collection) => collection.Element.Kind == FunctorKind.State ? "StateShape" : $"Element{collection.Index}";

    private string BasicFunctorOf(Functor collection) => collection.Basic switch
    {
        _ when collection.Extension is { } user => extensions.First(extension => extension.Syntax == user).BasicFunctor,
        BasicFunctorKind.NaturalMax or BasicFunctorKind.Max or BasicFunctorKind.Min => $"MonoidValued<{collection.Basic}, long>",
        BasicFunctorKind.WordOr or BasicFunctorKind.WordAnd => $"MonoidValued<{collection.Basic}, ulong>",
        _ => collection.Basic.ToString(),
    };

    private void EmitWalk(Functor node)
    {
        code.Line(Inline);
        using var method = code.Block("public void Walk<TWalker>(ref TWalker walker) where TWalker : struct, IWalker");
        EmitSteps(node);
    }

    private void EmitSteps(Functor node)
    {
        switch (node.Kind)
        {
            case FunctorKind.State:
                code.Line("walker.State();");
                break;
            case FunctorKind.Number or FunctorKind.Finite:
                code.Line("walker.Constant();");
                break;
            case FunctorKind.Product:
                Array.ForEach(node.Children, EmitSteps);
                break;
            case FunctorKind.Sum:
                EmitCases(node);
                break;
            case FunctorKind.Exponent when node.Size <= MostUnrolled && node.Element.Children.Length == 0:
                Array.ForEach([.. Enumerable.Repeat(node.Element, node.Size)], EmitSteps);
                break;
            case FunctorKind.Exponent or FunctorKind.List:
                EmitRepeated(node, node.Kind == FunctorKind.List ? "walker.Constant()" : $"{node.Size}");
                break;
            default:
                var layered = node.IsLayered ? "true" : "false";
                var types = $"{BasicFunctorOf(node)}, {ElementOf(node)}";
                code.Line($"walker.Collection<{types}>({node.Index}, default, layered: {layered});");
                break;
        }
    }

    private void EmitCases(Functor sum)
    {
        using var choice = code.Block("switch (walker.Constant())");
        for (var i = 0; i < sum.Children.Length; i++)
        {
            using var branch = code.Block(i == sum.Children.Length - 1 ? "default:" : $"case {i}:");
            EmitSteps(sum.Children[i]);
            code.Line("break;");
        }
    }

    private void EmitRepeated(Functor node, string count)
    {
        if (node.Element.Kind == FunctorKind.State)
        {
            code.Line($"walker.States({count});");
            return;
        }

        using var loop = code.Block($"for (var left{node.Index} = {count}; left{node.Index} > 0; left{node.Index}--)");
        EmitSteps(node.Element);
    }

    private void EmitInterface(string operation)
    {
        code.Line();
        code.Line(Inline);
        using var method = code.Block($"public void {operation}(int node, Cell cell)");
        var weighed = _collections.FindAll(node => node.MostStates > 0);
        if (weighed.Count == 0)
        {
            code.Line("// A polynomial needs no weights: the positions of its edges say all.");
            return;
        }

        if (weighed.Count == 1)
        {
            code.Line($"cell.{operation}<{BasicFunctorOf(weighed[0])}>();");
            return;
        }

        using var choice = code.Block("switch (node)");
        foreach (var collection in weighed)
        {
            code.Line($"case {collection.Index}: cell.{operation}<{BasicFunctorOf(collection)}>(); break; // {collection}");
        }
    }
}
