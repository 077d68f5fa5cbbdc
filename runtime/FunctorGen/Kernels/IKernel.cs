using System.ComponentModel;

namespace FunctorGen.Kernels;

/// <summary>All that the engine needs of one functor: its signature, and the refinement interfaces of its collections side by side.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IKernel : IShape
{
    /// <summary>Gives a cell of the collection at <paramref name="node"/> its first weight.</summary>
    void Init(int node, Cell cell);

    /// <summary>Splits the weight of a cell of the collection at <paramref name="node"/>.</summary>
    void Update(int node, Cell cell);
}
