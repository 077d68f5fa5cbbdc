using System.Runtime.CompilerServices;
using FunctorGen.Language;
using FunctorGen.Numbers;
using FunctorGen.Systems;

namespace FunctorGen.Kernels;

/// <summary>The seed and prime of one try at a system, and the values of its labels under them.</summary>
internal sealed class Attempt
{
    private readonly Array?[] _values;
    private StrongBox<CommonUnit?>? _unit;

    /// <param name="schema">The system's functor and numbers.</param>
    /// <param name="isFirst">The first attempt repeats from run to run. Later ones are random, so that no input defeats them all.</param>
    /// <param name="hashMask">The bits of each hash to keep. Tests clear most of them to force collisions.</param>
    /// <param name="cancellation">Stops long arithmetic.</param>
    public Attempt(Schema schema, bool isFirst = true, ulong hashMask = ulong.MaxValue, CancellationToken cancellation = default)
        : this(schema, isFirst ? 0x13198A2E03707344 : RandomSeed(), isFirst, NumberImages.Ranks, hashMask, cancellation)
    {
    }

    private Attempt(Schema schema, ulong seed, bool isFirst, Func<NumberTable, long[]> order, ulong hashMask, CancellationToken cancellation)
    {
        Schema = schema;
        HashMask = hashMask;
        Cancellation = cancellation;
        Seed = seed;
        Field = isFirst ? PrimeField.First : PrimeField.Near(Seed);
        _values = new Array?[schema.Nodes.Length];
        ulong[]? residues = null, words = null;
        long[]? ranks = null;
        foreach (var node in schema.Nodes)
        {
            while (node.Basic is BasicFunctorKind.NumberSums && (residues ??= NumberImages.Residues(schema.Numbers, Field, Seed)) is null)
            {
                Field = PrimeField.Near(RandomSeed());
            }

            _values[node.Index] = node.Basic switch
            {
                BasicFunctorKind.Bag => Array.Empty<ulong>(),
                BasicFunctorKind.NumberSums => residues,
                BasicFunctorKind.NaturalMax or BasicFunctorKind.Max or BasicFunctorKind.Min => ranks ??= order(schema.Numbers),
                BasicFunctorKind.WordOr or BasicFunctorKind.WordAnd => words ??= schema.Numbers.Words.ToArray(),
                _ => schema.Tables[node.Index]?.Values,
            };
        }
    }

    public Schema Schema { get; }

    public ulong Seed { get; }

    public ulong HashMask { get; }

    public PrimeField Field { get; }

    public CancellationToken Cancellation { get; }

    /// <summary>The unit of the weights, if they have one. All threads get the same.</summary>
    public CommonUnit? Unit => (_unit ?? FindUnit()).Value;

    /// <summary>An attempt under which a weight hashes alike in every process, or null if the seed's prime will not do. It serves only for hashing.</summary>
    public static Attempt? Portable(Schema schema, ulong seed, ulong hashMask)
    {
        var attempt = new Attempt(schema, seed, isFirst: false, NumberImages.Magnitudes, hashMask, default);
        var keptPrime = attempt.Field.Prime == PrimeField.Near(seed).Prime;
        return keptPrime ? attempt : null;
    }

    /// <summary>
    /// The table for <see cref="LabelValues"/> of the collection at <paramref name="node"/>, whose basic functor
    /// fixes <typeparamref name="T"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T[] Values<T>(int node) => Unsafe.As<T[]>(_values[node]!);

    private StrongBox<CommonUnit?> FindUnit()
    {
        Interlocked.CompareExchange(ref _unit, new(CommonUnit.Of(Schema.Numbers)), null);
        return _unit;
    }

    private static ulong RandomSeed() => Hashing.Finish((ulong)Random.Shared.NextInt64());
}
