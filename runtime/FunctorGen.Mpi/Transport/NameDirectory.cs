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

    public void Look(int count, Func<int, byte[]> nameOf, Action<int, long> take) =>
        Ask(count, index => Address(nameOf(index)), (ref letter) => _names.Find(letter.TakeBytes()), take);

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
