using System.Globalization;
using FunctorGen.Language;
using FunctorGen.Quotients;

namespace FunctorGen.Models;

/// <summary>A user's states together with their encoding.</summary>
internal sealed class EncodedStates<TState>(Description<TState> description, List<TState> states, ReferenceTable<TState>? references) : EncodedSort
{
    private ReferenceTable<TState>? _references = references;

    public Description<TState> Description { get; } = description;

    /// <summary>The input, and then the states that it only referred to.</summary>
    public List<TState> States { get; } = states;

    public override int Count => States.Count;

    public override string TypeName => typeof(TState).Name;

    public int IndexOf(TState state, string parameter)
    {
        if (state is null)
        {
            throw new ArgumentNullException(parameter);
        }

        if (Description.Keys is { } keys)
        {
            var keyed = keys.IndexOf(state);
            return keyed >= 0 ? keyed : throw new ArgumentException($"No state of the system has this {keys.Member}.", parameter);
        }

        if (typeof(TState).IsValueType)
        {
            throw new InvalidOperationException($"{TypeName} is a struct with no [StateKey], so its states can be named only by index.");
        }

        var index = LazyInitializer.EnsureInitialized(ref _references, () => new(States)).Find(state);
        return index >= 0 ? index : throw new ArgumentException(
            $"This object is not a state of the system. With no [StateKey], a {TypeName} is looked up by reference.", parameter);
    }

    public override string NameOf(int index) => Description.Keys?.Show(index) ?? string.Create(CultureInfo.InvariantCulture, $"state {index}");

    public override object? ValueOf(Functor node, int id) => Description.ValueOf(node, id);

    public override ISortDecoder DecoderFor(Quotient quotient, QuotientBuilder builder)
    {
        var first = Array.FindIndex(quotient.Sources, source => source >= First);
        var count = quotient.Sources.Count(source => (uint)(source - First) < (uint)Count);
        return new Decoder<TState>(Description, quotient, this, builder, (Math.Max(first, 0), count));
    }
}
