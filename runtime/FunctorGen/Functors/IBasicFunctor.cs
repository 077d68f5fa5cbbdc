using System.ComponentModel;
using FunctorGen.Kernels;

namespace FunctorGen.Functors;

/// <summary>
/// The algebra of one kind of collection, on elements that a walker has reduced to keys.
/// Each is a struct without fields, so that a kernel composes them at no cost.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public unsafe interface IBasicFunctor
{
    /// <summary>Whether a label follows each element.</summary>
    internal bool HasLabels { get; }

    /// <summary>A hash that is the same for equal collections.</summary>
    internal ulong Hash(int node, Entry* entries, int count, HashScratch scratch);

    /// <summary>Appends words that are the same exactly for equal collections. It may reorder the entries.</summary>
    internal void WriteExact(int node, Span<ExactEntry> entries, ExactForms forms);

    internal void Init(Cell cell);

    internal void Update(Cell cell);
}
