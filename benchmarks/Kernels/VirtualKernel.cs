using FunctorGen.Kernels;

namespace FunctorGen.Benchmarks.Kernels;

/// <summary>A kernel behind an interface, as a library without generic specialization would hold it.</summary>
internal readonly struct VirtualKernel(IKernel inner) : IKernel
{
    public void Walk<TWalker>(ref TWalker walker)
        where TWalker : struct, IWalker => inner.Walk(ref walker);

    public void Init(int node, Cell cell) => inner.Init(node, cell);

    public void Update(int node, Cell cell) => inner.Update(node, cell);
}
