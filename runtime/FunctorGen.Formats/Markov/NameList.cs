namespace FunctorGen.Formats.Markov;

/// <summary>Numbers names from 0, as they first come. Threads may add together.</summary>
internal sealed class NameList
{
    private readonly Dictionary<string, int> _indices = [];
    private readonly List<string> _names = [];

    public NameList(IEnumerable<string>? names = null)
    {
        foreach (var name in names ?? [])
        {
            IndexOf(name);
        }
    }

    public IReadOnlyList<string> All => _names;

    public string this[int index] => _names[index];

    public bool Contains(string name) => _indices.ContainsKey(name);

    public int IndexOf(string name)
    {
        lock (_indices)
        {
            if (_indices.TryAdd(name, _names.Count))
            {
                _names.Add(name);
            }

            return _indices[name];
        }
    }
}
