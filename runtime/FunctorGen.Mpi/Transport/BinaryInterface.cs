using System.Runtime.InteropServices;
using System.Text;

namespace FunctorGen.Mpi.Transport;

/// <summary>What differs between the two families of MPI libraries. Their functions have the same names and parameters.</summary>
/// <param name="Name">The MPI that defines the interface.</param>
/// <param name="Package">Its package on Debian and Ubuntu.</param>
/// <param name="Files">The names under which such a library is installed.</param>
/// <param name="ConstantsOf">The constants of a loaded library, or null if it has another interface.</param>
internal sealed record BinaryInterface(string Name, string Package, string[] Files, Func<nint, MpiConstants?> ConstantsOf)
{
    public static BinaryInterface Mpich { get; } = new("MPICH", "mpich", ["libmpich.so.12", "libmpi.so.12", "libmpi.12.dylib"], MpichConstants);

    public static BinaryInterface OpenMpi { get; } = new("Open MPI", "openmpi-bin", ["libmpi.so.40", "libmpi.40.dylib"], OpenMpiConstants);

    public static IReadOnlyList<BinaryInterface> All { get; } = [Mpich, OpenMpi];

    /// <summary>Handles are fixed numbers, so only its version tells that a library knows them.</summary>
    private static MpiConstants? MpichConstants(nint library) =>
        Array.Exists(["MPICH", "MVAPICH", "Intel(R) MPI"], VersionOf(library).Contains) ? new(World: 0x44000000, Byte: 0x4C00010D, IgnoreStatus: 1) : null;

    /// <summary>Handles are the addresses of the library's variables.</summary>
    private static MpiConstants? OpenMpiConstants(nint library) =>
        NativeLibrary.TryGetExport(library, "ompi_mpi_comm_world", out var world)
            ? new(world, Byte: NativeLibrary.GetExport(library, "ompi_mpi_byte"), IgnoreStatus: 0)
            : null;

    private static unsafe string VersionOf(nint library)
    {
        const int LongestVersion = 8192;
        if (!NativeLibrary.TryGetExport(library, "MPI_Get_library_version", out var function))
        {
            return "";
        }

        var (text, length) = (new byte[LongestVersion], 0);
        fixed (byte* start = text)
        {
            ((delegate* unmanaged<byte*, int*, int>)function)(start, &length);
        }

        return Encoding.UTF8.GetString(text, 0, length);
    }
}

/// <summary>MPI_COMM_WORLD, MPI_BYTE and MPI_STATUS_IGNORE.</summary>
internal readonly record struct MpiConstants(nint World, nint Byte, nint IgnoreStatus);
