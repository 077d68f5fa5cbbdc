using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FunctorGen.Mpi.Transport;

/// <summary>Reads what an <see cref="Outbox"/> has written, in the same order.</summary>
internal ref struct Letter(ReadOnlySpan<byte> bytes)
{
    private ReadOnlySpan<byte> _rest = bytes;

    public readonly bool IsDone => _rest.IsEmpty;

    /// <summary>The bytes that are left.</summary>
    public readonly int Length => _rest.Length;

    public T Take<T>()
        where T : unmanaged
    {
        var value = MemoryMarshal.Read<T>(_rest);
        _rest = _rest[Unsafe.SizeOf<T>()..];
        return value;
    }

    public ReadOnlySpan<byte> TakeBytes()
    {
        var length = Take<int>();
        var taken = _rest[..length];
        _rest = _rest[length..];
        return taken;
    }
}

/// <summary>Appends values to what goes to one rank.</summary>
internal readonly struct Outbox(ValueList<byte> bytes)
{
    public Outbox Put<T>(T value)
        where T : unmanaged
    {
        MemoryMarshal.Write(bytes.Extend(Unsafe.SizeOf<T>()), value);
        return this;
    }

    public Outbox PutBytes(ReadOnlySpan<byte> value)
    {
        Put(value.Length);
        bytes.Add(value);
        return this;
    }
}
