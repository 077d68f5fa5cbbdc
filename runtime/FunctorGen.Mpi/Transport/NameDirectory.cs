namespace FunctorGen.Mpi.Transport;

/// <summary>A table from names to numbers, of which each rank holds the names that hash to it. All methods are collective.</summary>
internal sealed class NameDirectory(Post post)
{
    public const long Unknown = -1;

    private readonly SequenceTable<byte> _names = new();
    private readonly ValueList<long> _numbers = new();

    /// <summary>Offers each name with a number from <paramref name="first"/> up, and tells the least that any rank offered for it.</summary>
    public void Define(int count, Func<int, byte[]> nameOf, long first, Action<int, long> take) =>
        Ask(count, index => Address(nameOf(index)).Put(first + index), Enter, take);

    /// <summary>Defines the names of a rank's states, and returns the first of them whose name an earlier state has, with that state's number.</summary>
    public (int State, long Earlier)? DefineStates(Ranges states, Func<int, byte[]> nameOf)
    {
        (int State, long Earlier)? repeated = null;
        Define(states.Count, nameOf, states.First, (state, least) =>
        {
            if (least < states.First + state && state < (repeated?.State ?? int.MaxValue))
            {
                repeated = (state, least);
            }
        });
        return repeated;
    }

    /// <summary>The number of each name, or <see cref="Unknown"/>.</summary>
    public long[] Look(int count, Func<int, byte[]> nameOf)
    {
        var numbers = new long[count];
        Ask(count, index => Address(nameOf(index)), (ref letter) => _names.Find(letter.TakeBytes()), (index, number) => numbers[index] = number);
        return numbers;
    }

    private Outbox Address(byte[] name) => post.To(post.HomeOf(Hashing.OfBytes(name))).PutBytes(name);

    private void Ask(int count, Action<int> ask, Registrar register, Action<int, long> take) =>
        post.Ask(count, ask, register, (entry, box) => box.Put(entry < 0 ? Unknown : _numbers[entry]), (index, ref letter) => take(index, letter.Take<long>()));

    private int Enter(ref Letter letter)
    {
        var entry = _names.Intern(letter.TakeBytes());
        if (entry == _numbers.Count)
        {
            _numbers.Add(long.MaxValue);
        }

        _numbers[entry] = Math.Min(_numbers[entry], letter.Take<long>());
        return entry;
    }
}
