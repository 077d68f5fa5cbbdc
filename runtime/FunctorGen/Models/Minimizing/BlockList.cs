using System.Collections;
using FunctorGen.Systems;

namespace FunctorGen.Models;

/// <summary>The blocks of a partition as slices of one array, so that a million blocks are not a million lists.</summary>
internal sealed class BlockList<TState> : IReadOnlyList<IReadOnlyList<TState>>
{
    private readonly TState[] _states;
    private readonly int[] _starts;

    public BlockList(List<TState> states, Partition partition)
    {
        (var members, _starts) = partition.Members();
        _states = Array.ConvertAll(members, index => states[index]);
    }

    public int Count => _starts.Length - 1;

    public IReadOnlyList<TState> this[int index] => (uint)index < (uint)Count
        ? new ArraySegment<TState>(_states, _starts[index], _starts[index + 1] - _starts[index])
        : throw new ArgumentOutOfRangeException(nameof(index), index, $"There are {Count} blocks.");

    public IEnumerator<IReadOnlyList<TState>> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
