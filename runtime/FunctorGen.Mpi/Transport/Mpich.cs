using System.Runtime.InteropServices;
using System.Text;

[assembly: DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]

namespace FunctorGen.Mpi.Transport;

/// <summary>
/// The calls and constants of MPICH's binary interface. Under its default error handler a failed call ends the job,
/// so none returns a status.
/// </summary>
internal static unsafe partial class Mpich
{
    public const int World = 0x44000000;
    public const int Byte = 0x4C00010D;
    public const int Serialized = 2;
    public const nint IgnoreStatus = 1;
    public const string Advice = "Install MPICH (on Debian and Ubuntu: apt install mpich) and start the job with its mpiexec.";

    private const string Name = "mpich";
    private const string PathVariable = "FUNCTORGEN_MPI_LIBRARY";

    private static nint _library;

    /// <exception cref="PlatformNotSupportedException">There is no MPI, or only one of another binary interface.</exception>
    public static void Load()
    {
        if (_library != 0)
        {
            return;
        }

        KeepSignalHandlers();
        string[] names = Environment.GetEnvironmentVariable(PathVariable) is [_, ..] path ? [path] : ["libmpich.so.12", "libmpi.so.12", "libmpi.12.dylib"];
        nint library = 0;
        var found = Array.Find(names, name => NativeLibrary.TryLoad(name, out library))
            ?? throw new PlatformNotSupportedException($"No MPI library was found ({string.Join(", ", names)}). {Advice}");

        // Another MPI has the same functions with other types, and calling them would crash.
        if (!Array.Exists(["MPICH", "MVAPICH", "Intel(R) MPI"], VersionOf(library).Contains))
        {
            throw new PlatformNotSupportedException($"{found} does not have MPICH's binary interface. {Advice}");
        }

        NativeLibrary.SetDllImportResolver(typeof(Mpich).Assembly, (name, _, _) => name == Name ? _library : 0);
        _library = library;
    }

    [LibraryImport(Name, EntryPoint = "MPI_Initialized")]
    public static partial void Initialized(out int flag);

    [LibraryImport(Name, EntryPoint = "MPI_Finalized")]
    public static partial void Finalized(out int flag);

    [LibraryImport(Name, EntryPoint = "MPI_Init_thread")]
    public static partial void Start(nint count, nint arguments, int wanted, out int provided);

    [LibraryImport(Name, EntryPoint = "MPI_Finalize")]
    public static partial void Stop();

    [LibraryImport(Name, EntryPoint = "MPI_Abort")]
    public static partial void Abort(int communicator, int status);

    [LibraryImport(Name, EntryPoint = "MPI_Comm_dup")]
    public static partial void Duplicate(int communicator, out int copy);

    [LibraryImport(Name, EntryPoint = "MPI_Comm_free")]
    public static partial void Free(ref int communicator);

    [LibraryImport(Name, EntryPoint = "MPI_Comm_rank")]
    public static partial void Rank(int communicator, out int rank);

    [LibraryImport(Name, EntryPoint = "MPI_Comm_size")]
    public static partial void Size(int communicator, out int size);

    [LibraryImport(Name, EntryPoint = "MPI_Ialltoall")]
    public static partial void AllToAll(
        void* sent, int sentCount, int sentType,
        void* received, int receivedCount, int receivedType,
        int communicator, out int request);

    [LibraryImport(Name, EntryPoint = "MPI_Isend")]
    public static partial void Send(void* buffer, int count, int type, int rank, int tag, int communicator, out int request);

    [LibraryImport(Name, EntryPoint = "MPI_Irecv")]
    public static partial void Receive(void* buffer, int count, int type, int rank, int tag, int communicator, out int request);

    [LibraryImport(Name, EntryPoint = "MPI_Test")]
    public static partial void Test(ref int request, out int isDone, nint status);

    /// <summary>
    /// MPICH's UCX library would replace the handlers by which .NET raises NullReferenceException and DivideByZeroException.
    /// It reads the native environment, which <see cref="Environment.SetEnvironmentVariable(string, string)"/> does not change.
    /// </summary>
    private static void KeepSignalHandlers()
    {
        var setVariable = (delegate* unmanaged<byte*, byte*, int, int>)Linux.Export("setenv");
        fixed (byte* name = "UCX_ERROR_SIGNALS\0"u8, empty = "\0"u8)
        {
            if (setVariable is not null)
            {
                _ = setVariable(name, empty, 0);
            }
        }
    }

    private static string VersionOf(nint library)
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
