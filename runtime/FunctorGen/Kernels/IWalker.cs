using System.ComponentModel;
using FunctorGen.Functors;

namespace FunctorGen.Kernels;

/// <summary>Reads an encoded value as a shape directs: to hash it, compare it, or list its edges. Only the runtime implements it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IWalker
{
    /// <summary>Reads a successor.</summary>
    void State();

    /// <summary>Reads several successors.</summary>
    void States(int count);

    /// <summary>Reads a constant, the case of a sum or the length of a list, and returns it.</summary>
    int Constant();

    /// <summary>Reads a collection.</summary>
    /// <param name="node">Its place in the functor, in preorder.</param>
    /// <param name="element">The shape of its elements.</param>
    /// <param name="layered">Whether the refinement interfaces give each element an intermediate state.</param>
    void Collection<TFunctor, TElement>(int node, TElement element, bool layered)
        where TFunctor : struct, IBasicFunctor
        where TElement : struct, IShape;
}
