using FunctorGen.Formats.Comparing;
using FunctorGen.Formats.Output;
using FunctorGen.Formats.Text;
using FunctorGen.Reductions;
using FunctorGen.Systems;

namespace FunctorGen.Formats;

/// <summary>The system in a file of any format. States are numbered from 0 in the order of the file. One thread uses it at a time.</summary>
public sealed class StateSpace
{
    private const string StreamName = "<stream>";

    private readonly ReadOptions _reading;

    private StateSpace(SystemFile file, string name, ReadOptions reading) => (File, Name, _reading) = (file, name, reading);

    /// <summary>The format that it was read from.</summary>
    public FileFormat Format => File.Format;

    /// <summary>The kind of system, such as <c>P(N x X)</c>.</summary>
    public string Functor => File.System.Schema.Root.ToString();

    /// <summary>The number of states.</summary>
    public int StateCount => File.System.StateCount;

    /// <summary>The initial states. For a format without any, that is the first state, or a tree automaton's final states.</summary>
    public IReadOnlyList<int> InitialStates => Array.AsReadOnly(File.Initial);

    internal SystemFile File { get; }

    /// <summary>What messages call the file.</summary>
    internal string Name { get; }

    /// <summary>Reads a file, along with those that belong beside it.</summary>
    /// <exception cref="ModelFileException">It cannot be read.</exception>
    public static StateSpace Open(string path, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        options ??= new();
        using var text = InputText.Open(path, options.CancellationToken);
        return Read(text, path, options);
    }

    /// <summary>Reads the rest of a stream, and leaves it open.</summary>
    /// <exception cref="ModelFileException">It holds no system.</exception>
    public static StateSpace Load(Stream stream, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return Load(stream, StreamName, options ?? new());
    }

    /// <summary>What the file calls a state.</summary>
    public string NameOf(int state) => File.Names[InRange(state, nameof(state))];

    /// <summary>The state of a name, or -1.</summary>
    public int IndexOf(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return File.Names.Find(name);
    }

    /// <summary>Finds the states that behave alike.</summary>
    /// <exception cref="ArgumentException">The options have a tolerance that the file was not read with.</exception>
    /// <exception cref="ModelFileException">The equivalence is not for such a system.</exception>
    public StateSpaceMinimization Minimize(MinimizeOptions? options = null) =>
        new(this, Refine(File.System, File, state => $"state {NameOf(state)}", Checked(options), question: null, this));

    /// <summary>Compares the initial states of this system with those of another.</summary>
    /// <exception cref="ModelFileException">The two are systems of different kinds.</exception>
    /// <exception cref="ArgumentException">The options have a tolerance that the files were not read with.</exception>
    public Comparison Compare(StateSpace other, MinimizeOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(other);
        options = other.Checked(Checked(options));
        return new Reconciliation(this, other, options).Compare();
    }

    /// <summary>Checks whether this system stays within a specification, from the initial states of both.</summary>
    /// <returns>Null if it does, and else a shortest counterexample.</returns>
    /// <exception cref="ModelFileException">The preorder does not fit the systems, or <see cref="MinimizeOptions.MaxStates"/> is passed.</exception>
    public Counterexample<string>? Check(StateSpace specification, Preorder preorder, MinimizeOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(specification);
        options = specification.Checked(Checked(options)) with { Equivalence = preorder.Reading() };
        return Refine(SidesWith(specification), options, preorder, specification).Counterexample;
    }

    /// <summary>The least deterministic system with the traces, or the language, of the initial states.</summary>
    /// <param name="options">
    /// The equivalence must be <see cref="Equivalence.Trace"/>, <see cref="Equivalence.WeakTrace"/> or <see cref="Equivalence.Language"/>.
    /// </param>
    /// <exception cref="ModelFileException">The equivalence does not fit, or <see cref="MinimizeOptions.MaxStates"/> is passed.</exception>
    public StateSpace Determinize(MinimizeOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        return Determinize(File.Initial, Checked(options), out _);
    }

    /// <summary>Writes the system, whole or not at all. Some formats put further files beside the one named.</summary>
    /// <exception cref="ModelFileException">The file cannot be written, or the format cannot hold the system.</exception>
    public void Save(string path, WriteOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        FileWriting.Save(File, path, options ?? new());
    }

    /// <summary>Writes the system to a stream, and leaves that open.</summary>
    /// <exception cref="ModelFileException">The format cannot hold the system.</exception>
    public void WriteTo(Stream stream, WriteOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        WriteTo(Destination.OfStream(StreamName, stream, options ?? new()));
    }

    internal static StateSpace Load(Stream stream, string name, ReadOptions options)
    {
        using var text = InputText.Open(name, Spool.Of(stream, options.CancellationToken), options.CancellationToken);
        return Read(text, null, options);
    }

    internal StateSpace Determinize(int[] roots, MinimizeOptions options, out Refinement refinement)
    {
        const string NeedsTraces = "a deterministic system keeps only traces, so it needs the equivalence trace, weak-trace or language";
        var refusal = options.Equivalence.IsOfTraces() ? File.WhyNoJointStart : NeedsTraces;
        if (refusal is not null)
        {
            throw new ModelFileException($"{Name}: {refusal}");
        }

        refinement = Refine(File.System, File, state => $"state {NameOf(state)}", options, new(roots, Right: null), this);
        try
        {
            return With(File.Minimized(refinement.Reduction, roots.Length == 0 ? null : roots, out _).Renamed());
        }
        catch (InvalidSystemException misfit)
        {
            throw new ModelFileException($"{Name}: {misfit.Message}", misfit);
        }
    }

    internal Sides SidesWith(StateSpace other) => Joining.Of(File, Name, other.File, other.Name);

    internal Sides SidesOf(int first, int second) =>
        new(File.System, NameOf, [new(InRange(first, nameof(first)))], [new(InRange(second, nameof(second)))]) { Origin = File };

    /// <summary>Finds what it takes to compare two sides, of this file or of it and another.</summary>
    internal Refinement Refine(Sides sides, MinimizeOptions options, Preorder? preorder, StateSpace other, long mostWork = long.MaxValue)
    {
        // Separate automata are compared one by one, by their blocks, and not as the union of their languages.
        var several = sides.Files is null ? null : Array.Find([this, other], space => space.File.WhyNoJointStart is not null);
        if (several is not null && (preorder is not null || mostWork < long.MaxValue))
        {
            throw new ModelFileException($"{several.Name}: {several.File.WhyNoJointStart}");
        }

        var (left, right) = (Array.ConvertAll(sides.Left, start => start.State), Array.ConvertAll(sides.Right, start => start.State));
        var question = several is null ? new TraceQuestion(left, right, preorder) { MostWork = mostWork } : null;
        return Refine(sides.System, sides.Origin, sides.NameOf, options, question, other == this ? [this] : [this, other]);
    }

    internal void WriteTo(Destination destination) => FileWriting.Write(File, destination);

    /// <summary>Another system that stems from the same file.</summary>
    internal StateSpace With(SystemFile file) => new(file, Name, _reading);

    /// <summary>Refines this file's system, or one that joins it with another's.</summary>
    /// <param name="system">The states.</param>
    /// <param name="origin">The file whose kind they are of.</param>
    /// <param name="nameOf">What to call a state.</param>
    /// <param name="options">The equivalence, and how to find it.</param>
    /// <param name="question">What is asked of traces, if not all blocks.</param>
    /// <param name="spaces">The files that they stem from.</param>
    internal Refinement Refine(
        EncodedSystem system, SystemFile origin, Func<int, string> nameOf, MinimizeOptions options, TraceQuestion? question, params StateSpace[] spaces)
    {
        var isSilent = SilenceIn(spaces, options);
        var semantics = new Semantics(options.Equivalence, nameOf)
        {
            IsSilent = isSilent is null ? null : (node, id) => isSilent(system.Schema.Show(node, id)),
            Question = question,
            MaxStates = options.MaxStates,
        };
        return Refinement.Of(system, origin.Meaning(semantics, system), options, Name);
    }

    internal int InRange(int state, string parameter) => (uint)state < (uint)StateCount
        ? state
        : throw new ArgumentOutOfRangeException(parameter, state, $"There are {StateCount} states.");

    private static StateSpace Read(InputText text, string? path, ReadOptions options)
    {
        using var scope = new Scope(options.MaxDegreeOfParallelism, options.CancellationToken);
        return new(FileReading.Read(text, new(scope.Team, options) { Path = path }), text.Name, options);
    }

    /// <summary>Whether a label is silent. Null if that makes no difference.</summary>
    private static Func<string, bool>? SilenceIn(StateSpace[] spaces, MinimizeOptions options)
    {
        var hidden = spaces.SelectMany(space => space._reading.Hidden ?? []).ToHashSet();
        var seesThrough = options.Equivalence.SeesThroughSilence();
        if (!seesThrough && hidden.Count == 0 && options.IsSilent is null)
        {
            return null;
        }

        var takesInternal = options.IsSilent is null && !spaces.Any(space => Hiding.LabelsOf(space.File) == (true, true));
        var users = Array.FindAll(spaces, space => takesInternal && Hiding.LabelsOf(space.File).Internal);
        foreach (var space in users)
        {
            space._reading.Notify?.Invoke($"{space.Name}: there is no label tau, so CADP's i is taken as the silent one");
        }

        var isSilent = options.IsSilent ?? (label => label is Hiding.Tau || (label is Hiding.Internal && users.Length > 0));
        return label => isSilent(label) || (hidden.Count > 0 && (label == Hiding.Tau || Hiding.Without(label, hidden) is null));
    }

    private MinimizeOptions Checked(MinimizeOptions? options) => options?.Tolerance is null || options.Tolerance == _reading.Tolerance
        ? options ?? new()
        : throw new ArgumentException("A tolerance applies when a file is read: set it in ReadOptions.", nameof(options));
}
