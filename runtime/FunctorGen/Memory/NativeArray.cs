using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace FunctorGen.Memory;

/// <summary>
/// An array that lives as long as its <see cref="Arena"/>. Only debug builds check indices: the engine
/// indexes by state, block and edge numbers that it made itself or that the encoder has checked.
/// </summary>
internal readonly unsafe struct NativeArray<T>(T* pointer, int length)
    where T : unmanaged
{
    public T* Pointer { get; } = pointer;

    public int Length { get; } = length;

    public Span<T> Span => new(Pointer, Length);

    public ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Debug.Assert((uint)index < (uint)Length);
            return ref Pointer[(uint)index];
        }
    }

    public Span<T> Slice(int start, int count) => Span.Slice(start, count);

    /// <summary>A slice for a hot loop, checked as an index is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<T> Between(int start, int end)
    {
        Debug.Assert(0 <= start && start <= end && end <= Length);
        return new(Pointer + start, end - start);
    }

    public NativeArray<T> Take(int count) => new(Pointer, Slice(0, count).Length);

    public NativeArray<T> Skip(int count) => new(Pointer + count, Span[count..].Length);

    /// <summary>Asks for an item early. .NET has no portable prefetch, so other processors skip it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int index)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(Pointer + (uint)index);
        }
    }
}
