namespace FunctorGen;

/// <summary>
/// The refinement interface of a basic functor, whose values are bags of labelled edges. It keeps a weight for the edges
/// of one value into a block, and says how the value looks when a splitter is cut out of that block.
/// </summary>
/// <typeparam name="TLabel">What an edge carries.</typeparam>
/// <typeparam name="TWeight">What is remembered of a value for one block.</typeparam>
/// <typeparam name="TSplit">A value over three points: outside the block, in its rest, and in the splitter. It must have value equality.</typeparam>
public interface IRefinementInterface<TLabel, TWeight, TSplit>
{
    /// <summary>The weight for the block of all states, given the labels of all edges.</summary>
    TWeight Init(ReadOnlySpan<TLabel> labels);

    /// <summary>Cuts a splitter out of a block.</summary>
    /// <param name="labels">The labels of the edges into the splitter, in any order. There may be none.</param>
    /// <param name="weight">The weight for the block.</param>
    /// <returns>The weight for the splitter, the value over the three points, and the weight for the rest of the block.</returns>
    (TWeight Splitter, TSplit Split, TWeight Remainder) Update(ReadOnlySpan<TLabel> labels, TWeight weight);
}
