using System.Runtime.InteropServices;

namespace FunctorGen.Mpi.Transport;

/// <summary>The calls of the process's MPI library. Under the default error handler a failed call ends the job, so none returns a status.</summary>
/// <remarks>
/// A handle is an int in MPICH and a pointer in Open MPI. One <see langword="nint"/> serves both on little-endian processors:
/// as an argument either fills a register or a slot of the stack, and as a result an int is written to the lower half.
/// </remarks>
internal sealed unsafe class MpiLibrary
{
    public const string PathVariable = "FUNCTORGEN_MPI_LIBRARY";

    private const int ThreadSerialized = 2;

    private static MpiLibrary? _loaded;

    private readonly nint _library;
    private readonly MpiConstants _constants;

    // The calls of each round are looked up once.
    private readonly delegate* unmanaged<void*, int, nint, void*, int, nint, nint, nint*, int> _allToAll;
    private readonly delegate* unmanaged<void*, int, nint, int, int, nint, nint*, int> _send;
    private readonly delegate* unmanaged<void*, int, nint, int, int, nint, nint*, int> _receive;
    private readonly delegate* unmanaged<nint*, int*, nint, int> _test;

    private MpiLibrary(string file, nint library, MpiConstants constants)
    {
        (File, _library, _constants) = (file, library, constants);
        _allToAll = (delegate* unmanaged<void*, int, nint, void*, int, nint, nint, nint*, int>)Export("MPI_Ialltoall");
        _send = (delegate* unmanaged<void*, int, nint, int, int, nint, nint*, int>)Export("MPI_Isend");
        _receive = (delegate* unmanaged<void*, int, nint, int, int, nint, nint*, int>)Export("MPI_Irecv");
        _test = (delegate* unmanaged<nint*, int*, nint, int>)Export("MPI_Test");
    }

    public string File { get; }

    public bool HasStarted => Flag("MPI_Initialized");

    public bool HasEnded => Flag("MPI_Finalized");

    public int Rank => OfWorld("MPI_Comm_rank");

    public int Size => OfWorld("MPI_Comm_size");

    /// <exception cref="PlatformNotSupportedException">There is no MPI, or only one of an unknown binary interface.</exception>
    public static MpiLibrary Load() => _loaded ??= Find(Launcher.OfProcess);

    public void Start()
    {
        int provided;
        ((delegate* unmanaged<int*, byte***, int, int*, int>)Export("MPI_Init_thread"))(null, null, ThreadSerialized, &provided);
    }

    public void Stop() => ((delegate* unmanaged<int>)Export("MPI_Finalize"))();

    public void Abort(nint communicator, int status) => ((delegate* unmanaged<nint, int, int>)Export("MPI_Abort"))(communicator, status);

    /// <summary>Starts to make a communicator of all ranks, and returns the request.</summary>
    public nint DuplicateWorld(nint* copy)
    {
        nint request = 0;
        ((delegate* unmanaged<nint, nint*, nint*, int>)Export("MPI_Comm_idup"))(_constants.World, copy, &request);
        return request;
    }

    public void Free(nint communicator) => ((delegate* unmanaged<nint*, int>)Export("MPI_Comm_free"))(&communicator);

    /// <summary>Starts to swap so many bytes with each rank, and returns the request.</summary>
    public nint AllToAll(void* sent, void* received, int bytes, nint communicator)
    {
        nint request = 0;
        _allToAll(sent, bytes, _constants.Byte, received, bytes, _constants.Byte, communicator, &request);
        return request;
    }

    /// <summary>Starts to send or receive, and returns the request.</summary>
    public nint Transfer(void* buffer, int bytes, int rank, bool isSending, nint communicator)
    {
        const int Tag = 0;
        nint request = 0;
        var start = isSending ? _send : _receive;
        start(buffer, bytes, _constants.Byte, rank, Tag, communicator, &request);
        return request;
    }

    /// <summary>Whether a request is done, which also frees it.</summary>
    public bool Test(nint request)
    {
        int isDone;
        _test(&request, &isDone, _constants.IgnoreStatus);
        return isDone != 0;
    }

    private static MpiLibrary Find(Launcher launcher)
    {
        KeepSignalHandlers();

        // The other interface comes second, since some builds of it understand this launcher too.
        string[] files = Environment.GetEnvironmentVariable(PathVariable) is [_, ..] path
            ? [path]
            : [.. BinaryInterface.All.OrderBy(family => family != launcher.Interface).SelectMany(family => family.Files)];
        nint library = 0;
        var found = Array.Find(files, file => NativeLibrary.TryLoad(file, out library))
            ?? throw new PlatformNotSupportedException($"No MPI library was found ({string.Join(", ", files)}). {launcher.Advice}");

        // Another MPI has the same functions with other handles, and calling them would crash.
        var constants = BinaryInterface.All.Select(family => family.ConstantsOf(library)).FirstOrDefault(known => known is not null)
            ?? throw new PlatformNotSupportedException($"{found} has neither MPICH's binary interface nor Open MPI's. {launcher.Advice}");
        return new(found, library, constants);
    }

    /// <summary>
    /// UCX, a network library under either MPI, would replace the handlers by which .NET raises NullReferenceException and DivideByZeroException.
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

    private nint Export(string name) => NativeLibrary.GetExport(_library, name);

    private bool Flag(string function)
    {
        int flag;
        ((delegate* unmanaged<int*, int>)Export(function))(&flag);
        return flag != 0;
    }

    private int OfWorld(string function)
    {
        int value;
        ((delegate* unmanaged<nint, int*, int>)Export(function))(_constants.World, &value);
        return value;
    }
}
