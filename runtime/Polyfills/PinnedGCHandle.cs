using System.Runtime.InteropServices;

namespace FunctorGen.Polyfills;

internal struct PinnedGCHandle<T>(T target) : IDisposable
    where T : class?
{
    private GCHandle _handle = GCHandle.Alloc(target, GCHandleType.Pinned);

    /// <summary>Zero if the target is null.</summary>
    public readonly nint Address => _handle.AddrOfPinnedObject();

    public void Dispose()
    {
        if (_handle.IsAllocated)
        {
            _handle.Free();
        }
    }
}

internal static class PinnedArrays
{
    public static unsafe T* GetAddressOfArrayData<T>(this PinnedGCHandle<T[]> handle)
        where T : unmanaged => (T*)handle.Address;
}
