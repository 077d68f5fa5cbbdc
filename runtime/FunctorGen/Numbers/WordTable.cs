namespace FunctorGen.Numbers;

/// <summary>
/// The 64-bit words that are too large to be their own ids. Words are only ever compared by value, so one may have several ids,
/// and each thread fills pages of its own without looking at the others'.
/// </summary>
internal sealed class WordTable
{
    private const int PageSize = 256;

    private readonly List<ulong[]> _pages = [];

    public ulong this[int id] => id >= 0 ? (ulong)id : _pages[~id / PageSize][~id % PageSize];

    /// <summary>The words, indexed by the complement of their ids.</summary>
    public ulong[] ToArray()
    {
        var words = HugePages.Uninitialized<ulong>(_pages.Count * PageSize);
        for (var page = 0; page < _pages.Count; page++)
        {
            _pages[page].CopyTo(words, page * PageSize);
        }

        return words;
    }

    /// <summary>Gives words ids, for one thread.</summary>
    internal sealed class Writer(WordTable table)
    {
        private (ulong Word, int Id)[]? _recent;
        private ulong[] _page = [];
        private int _next;

        public int IdOf(ulong word)
        {
            if (word <= int.MaxValue)
            {
                return (int)word;
            }

            ref var recent = ref (_recent ??= new (ulong, int)[4096])[(Hashing.Step(0, word) >> 20) & 4095];
            return recent.Word == word ? recent.Id : (recent = (word, Add(word))).Id;
        }

        private int Add(ulong word)
        {
            if (_next % PageSize == 0)
            {
                lock (table._pages)
                {
                    _next = table._pages.Count * PageSize;
                    table._pages.Add(_page = new ulong[PageSize]);
                }
            }

            _page[_next % PageSize] = word;
            return ~_next++;
        }
    }
}
