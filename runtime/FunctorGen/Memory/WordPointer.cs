namespace FunctorGen.Memory;

/// <summary>The address of a word of pinned or native memory. Code that only hands it to a walker needs no pointers of its own.</summary>
internal readonly unsafe struct WordPointer(int* address)
{
    public int* Address { get; } = address;

    public int this[int offset] => Address[offset];

    public static implicit operator WordPointer(NativeArray<int> array) => new(array.Pointer);

    /// <summary>The number of words between two addresses.</summary>
    public static long operator -(WordPointer end, WordPointer start) => ((byte*)end.Address - (byte*)start.Address) >> 2;
}
