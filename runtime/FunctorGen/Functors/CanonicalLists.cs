using FunctorGen.Kernels;

namespace FunctorGen.Functors;

/// <summary>The lists of keys that a user's canonical form works on. They are kept from one value to the next.</summary>
internal sealed class CanonicalLists
{
    private readonly List<List<long>> _all = [];

    public List<List<long>> Groups { get; } = [];

    /// <summary>Starts a further list of the current value.</summary>
    public List<long> Open()
    {
        if (Groups.Count == _all.Count)
        {
            _all.Add([]);
        }

        var group = _all[Groups.Count];
        group.Clear();
        Groups.Add(group);
        return group;
    }

    public List<long> Open(ReadOnlySpan<ExactEntry> entries)
    {
        var group = Open();
        foreach (var entry in entries)
        {
            group.Add(entry.Id);
        }

        return group;
    }

    /// <summary>Hashes the current value and ends it.</summary>
    public ulong TakeHash(ulong hash)
    {
        foreach (var group in Groups)
        {
            hash = Hashing.Step(hash, (uint)group.Count);
            foreach (var key in group)
            {
                hash = Hashing.Step(hash, (ulong)key);
            }
        }

        Groups.Clear();
        return hash;
    }

    /// <summary>Writes the current value and ends it.</summary>
    public void TakeWords(ValueList<int> words)
    {
        foreach (var group in Groups)
        {
            words.Add(group.Count);
            foreach (var id in group)
            {
                words.Add((int)id);
            }
        }

        Groups.Clear();
    }
}
