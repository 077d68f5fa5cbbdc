using System.ComponentModel;
using FunctorGen.Engine;
using FunctorGen.Language;
using FunctorGen.Numbers;
using FunctorGen.Reductions;
using FunctorGen.Systems;

namespace FunctorGen.Models;

/// <summary>The base of the generated class that carries one user type to and from the encoded system.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class Model<TState>
{
    private readonly Schema _blankSchema;

    /// <summary>Sets up a model.</summary>
    /// <param name="functor">The functor's expression.</param>
    /// <param name="refiner">The engine for its generated kernel.</param>
    /// <param name="extensions">The user's monoids and functors that the expression names.</param>
    protected Model(string functor, Refiner refiner, params UserExtension[] extensions)
    {
        var functors = Array.ConvertAll(extensions, IUserExtension (extension) => extension.Functor);
        Functor = FunctorParser.Parse(functor, Array.ConvertAll(functors, extension => extension.Syntax));
        _blankSchema = new(Functor, functors);
        Refiner = refiner;
        MostLetters = _blankSchema.Nodes.Max(node => node.Kind == FunctorKind.Exponent ? node.Size : 0);
    }

    internal Functor Functor { get; }

    internal Refiner Refiner { get; }

    /// <summary>The size of the largest exponent.</summary>
    internal int MostLetters { get; }

    /// <summary>Finds the states that behave alike.</summary>
    public Minimization<TState> Minimize(IEnumerable<TState> states, MinimizeOptions? options)
    {
        ArgumentNullException.ThrowIfNull(states);
        options ??= MinimizeOptions.Default;
        return Minimize(Encode(states, options), options);
    }

    /// <summary>Names the parts of the functor, the key and the types of the states.</summary>
    public abstract void Describe(Description<TState> description);

    /// <summary>Writes the words of a state.</summary>
    public abstract void Encode(TState state, Encoder<TState> encoder);

    /// <summary>Makes a new state from its words, all but the members that <see cref="Complete"/> sets.</summary>
    public abstract TState Decode(Decoder<TState> decoder);

    /// <summary>Reads the words again, and sets the members that refer to states and can wait until those exist.</summary>
    public virtual void Complete(TState state, Decoder<TState> decoder)
    {
    }

    /// <summary>Reads the words once more when all states are linked, and sets the private values that the user's code may have changed.</summary>
    public virtual void Restore(TState state, Decoder<TState> decoder)
    {
    }

    internal Minimization<TState> Minimize(EncodedGraph graph, MinimizeOptions options) =>
        new(new MinimizedGraph(graph, Reduce(graph.System, graph, null, options)), graph.StatesOf<TState>()!);

    /// <param name="system">The states.</param>
    /// <param name="graph">Has their labels.</param>
    /// <param name="nameOf">What to call a state, if not what the graph does.</param>
    /// <param name="options">The equivalence, and how to find it.</param>
    /// <param name="question">What is asked of traces, if not all blocks.</param>
    /// <param name="labelOf">Gives the object for a compound label, if the graph does not.</param>
    internal Reduction Reduce(
        EncodedSystem system, EncodedGraph graph, Func<int, string>? nameOf, MinimizeOptions options,
        TraceQuestion? question = null, Func<Piece[], object?>? labelOf = null)
    {
        var isPlain = options is { Equivalence: Equivalence.Strong, IsSilent: null };
        if (isPlain && options is { Algorithm: Algorithm.Auto, Progress: null } && TinySystem.Covers(system))
        {
            options.CancellationToken.Checkpoint();
            return new(system, TinySystem.Refine(system));
        }

        using var scope = new Scope(options.MaxDegreeOfParallelism, options.CancellationToken);

        // Only at run time is it known which functors the types of other assemblies have, so a sum of several is interpreted.
        var refiner = system.Schema.Root.IsSumOfSorts ? Refiner.Interpreting(system.Schema) : Refiner;
        var semantics = new Semantics(options.Equivalence, nameOf ?? graph.NameOf)
        {
            IsSilent = isPlain ? null : SilenceIn(graph, options),
            Question = question,
            MaxStates = options.MaxStates,
            CompoundLabel = isPlain ? null : CompoundLabels(labelOf ?? graph.LabelOf, options),
            Rejection = options.Equivalence == Equivalence.Language ? graph.StatesOf<TState>()!.Description.Rejection() : null,
        };
        return Reduction.Of(system, semantics, refiner, new(scope, options.Algorithm, options.Progress));
    }

    internal EncodedGraph Encode(IEnumerable<TState> states, MinimizeOptions options)
    {
        var sorts = new Sorts(options);
        sorts.Of(this).Collect(states);
        return sorts.EncodeAll();
    }

    internal Description<TState> Describe() => Describe(NewSchema(new()));

    internal Schema NewSchema(NumberTable numbers) => new(_blankSchema, numbers);

    internal Description<TState> Describe(Schema schema)
    {
        var description = new Description<TState>(this, schema);
        Describe(description);
        return description;
    }

    private static Func<Functor, int, bool>? SilenceIn(EncodedGraph graph, MinimizeOptions options)
    {
        var description = graph.StatesOf<TState>()!.Description;
        return options.Silence is { } isSilent ? (node, id) => isSilent(description.ValueOf(node, id)) : null;
    }

    private static Func<Piece[], (object?, bool)> CompoundLabels(Func<Piece[], object?> labelOf, MinimizeOptions options) => parts =>
    {
        var label = labelOf(parts);
        return (label, options.Silence?.Invoke(label) == true);
    };
}
