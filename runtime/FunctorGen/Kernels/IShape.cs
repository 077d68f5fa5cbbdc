using System.ComponentModel;

namespace FunctorGen.Kernels;

/// <summary>The signature of a value of one functor: its parts, in the order of their encoding.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IShape
{
    /// <summary>Leads a walker through one value. Each pair of shape and walker compiles to a loop of its own.</summary>
    void Walk<TWalker>(ref TWalker walker)
        where TWalker : struct, IWalker;
}
