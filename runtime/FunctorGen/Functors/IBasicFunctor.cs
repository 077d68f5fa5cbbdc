using System.ComponentModel;
using FunctorGen.Kernels;

namespace FunctorGen.Functors;

/// <summary>
/// The algebra of one kind of collection, on elements that a walker has reduced to keys.
/// Each is a struct, so that a kernel composes them at no cost. An instance holds nothing but the hash that it is working out.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IBasicFunctor
{
    /// <summary>Whether a label follows each element.</summary>
    internal bool HasLabels { get; }

    /// <summary>Starts the hash of a collection of <paramref name="count"/> elements.</summary>
    internal void BeginHash(int node, int count, HashScratch scratch);

    internal void AddToHash(ulong key, int label);

    /// <summary>A hash that is the same for equal collections.</summary>
    internal ulong EndHash(int node, HashScratch scratch);

    /// <summary>Appends words that are the same exactly for equal collections. It may reorder the entries.</summary>
    internal void WriteExact(int node, Span<ExactEntry> entries, ExactForms forms);

    internal void Init(Cell cell);

    internal void Update(Cell cell);
}
