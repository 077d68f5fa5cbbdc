using FunctorGen.Kernels;

namespace FunctorGen.Functors;

/// <summary>
/// A refinement interface over the labels of an encoded system. <c>Update</c> may use up the weight that it is given,
/// unless there are no labels.
/// </summary>
internal interface IEdgeInterface<TSelf, TWeight, TSplit> : IRefinementInterface<int, TWeight, TSplit>
    where TSelf : struct, IEdgeInterface<TSelf, TWeight, TSplit>
{
    /// <summary>Makes the interface for the collection at <paramref name="node"/>, which has that many edges in all states together.</summary>
    static abstract TSelf Create(Attempt attempt, int node, int edges);

    /// <summary>
    /// A hash that is the same for equal splits. It need only tell apart the splits of values that agree before the
    /// cut, as those of one block do.
    /// </summary>
    static abstract ulong Fingerprint(in TSplit split);
}
