using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace FunctorGen.Kernels;

/// <summary>The shape of <c>X</c>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly struct StateShape : IShape
{
    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Walk<TWalker>(ref TWalker walker)
        where TWalker : struct, IWalker => walker.State();
}
