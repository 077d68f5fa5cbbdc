using System.Runtime.InteropServices;
using FunctorGen.Language;
using FunctorGen.Models;
using FunctorGen.Mpi.Refinement;

namespace FunctorGen.Mpi;

/// <summary>What one rank knows of the blocks of a distributed system. They have the numbers that one process would give them.</summary>
/// <typeparam name="T">The type of the states.</typeparam>
public sealed class DistributedMinimization<T>
{
    private readonly EncodedStates<T> _encoded;
    private readonly DistributedPartition _partition;
    private IReadOnlyList<T>? _quotient;

    internal DistributedMinimization(EncodedStates<T> encoded, DistributedPartition partition) => (_encoded, _partition) = (encoded, partition);

    /// <summary>The number of classes among the states of all ranks.</summary>
    public long BlockCount => _partition.Blocks.Total;

    /// <summary>The block of one of this rank's states.</summary>
    public long BlockOf(T state) => _partition.BlockOf(_encoded.IndexOf(state, nameof(state)));

    /// <summary>The block of the state at an index of this rank's own input.</summary>
    public long BlockOf(int index)
    {
        if ((uint)index >= (uint)_encoded.States.Count)
        {
            throw new ArgumentOutOfRangeException(nameof(index));
        }

        return _partition.BlockOf(index);
    }

    /// <summary>
    /// One new state for each block whose first state is on this rank. The lists of all ranks in a row are the quotient.
    /// Every rank must call it.
    /// </summary>
    /// <exception cref="OverflowException">Successors are indices, and the quotient has more states than an <see cref="int"/> can count.</exception>
    public IReadOnlyList<T> BuildQuotient() => _quotient ??= MpiWorld.Guarded(_partition.Share.Post.Ranks, Build);

    private T[] Build()
    {
        var quotient = new DistributedQuotient(_partition, trackOrigins: _encoded.Remembered.Count > 0);
        var (local, description) = (quotient.Local, _encoded.Description);
        if (description.Keys is { } keys)
        {
            var nameOf = quotient.OutsideNames(state => SharedConstants.BytesOf(keys.Show(state)!));
            for (var slot = local.Sources.Length; slot < quotient.SlotCount; slot++)
            {
                keys.AddNamed(new(MemoryMarshal.Cast<byte, char>(nameOf(slot))));
            }

            local = local with { Sources = [.. local.Sources, .. Enumerable.Range(_encoded.States.Count, quotient.SlotCount - local.Sources.Length)] };
        }
        else
        {
            PlaceVisitor toIndex = (node, ref word) => word = node.Kind == FunctorKind.State ? checked((int)quotient.BlockIn(word)) : word;
            for (var state = 0; state < local.Sources.Length; state++)
            {
                Places.Visit(description.Schema.Root, local.System.Words, local.System.StartOf(state), toIndex);
            }
        }

        return Decoder<T>.DecodeAll(description, local, _encoded);
    }
}
