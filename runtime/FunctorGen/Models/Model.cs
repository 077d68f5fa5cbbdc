using System.ComponentModel;
using FunctorGen.Engine;
using FunctorGen.Language;
using FunctorGen.Systems;

namespace FunctorGen.Models;

/// <summary>The base of the generated class that carries one user type to and from the encoded system.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class Model<TState>
{
    private readonly IUserExtension[] _extensions;

    /// <summary>Sets up a model.</summary>
    /// <param name="functor">The functor's expression.</param>
    /// <param name="refiner">The engine for its generated kernel.</param>
    /// <param name="extensions">The user's monoids and functors that the expression names.</param>
    protected Model(string functor, Refiner refiner, params UserExtension[] extensions)
    {
        _extensions = Array.ConvertAll(extensions, IUserExtension (extension) => extension.Functor);
        Functor = FunctorParser.Parse(functor, Array.ConvertAll(_extensions, extension => extension.Syntax));
        Refiner = refiner;
    }

    internal Functor Functor { get; }

    internal Refiner Refiner { get; }

    /// <summary>Finds the states that behave alike.</summary>
    public Minimization<TState> Minimize(IEnumerable<TState> states, MinimizeOptions? options)
    {
        ArgumentNullException.ThrowIfNull(states);
        options ??= new();
        var encoded = Encode(states, options);
        using var team = new Team(options.MaxDegreeOfParallelism, options.CancellationToken);
        return new(encoded, Refiner.Refine(encoded.System, new(team, options.Algorithm, options.Progress)));
    }

    internal EncodedStates<TState> Encode(IEnumerable<TState> states, MinimizeOptions options) =>
        new Encoder<TState>(Describe(), options).EncodeAll(states);

    internal Description<TState> Describe()
    {
        var description = new Description<TState>(this, new Schema(Functor, _extensions));
        Describe(description);
        return description;
    }

    /// <summary>Names the parts of the functor, the key and the types of the states.</summary>
    public abstract void Describe(Description<TState> description);

    /// <summary>Writes the words of a state.</summary>
    public abstract void Encode(TState state, Encoder<TState> encoder);

    /// <summary>Makes a new state from its words.</summary>
    public abstract TState Decode(Decoder<TState> decoder);
}
