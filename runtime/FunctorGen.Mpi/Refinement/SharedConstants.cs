using System.Numerics;
using System.Runtime.InteropServices;
using FunctorGen.Language;
using FunctorGen.Mpi.Transport;
using FunctorGen.Systems;

namespace FunctorGen.Mpi.Refinement;

/// <summary>Until <see cref="Restore"/>, gives the constants of a system ids on which all ranks agree. Equal constants are found by their texts.</summary>
internal sealed class SharedConstants
{
    private readonly EncodedSystem _system;
    private readonly Interner<(int Node, int Id), int> _own = new();

    /// <summary>Collective.</summary>
    public SharedConstants(Post post, EncodedSystem system)
    {
        _system = system;
        var schema = system.Schema;
        bool HasInterned(Functor node) => schema.Numbers.Count > 0 || schema.Tables[node.Index] is not null;
        if (Array.Exists(schema.Nodes, node => node.Kind == FunctorKind.Number && HasInterned(node)))
        {
            Rewrite((node, id) =>
            {
                _own.At((node, id), out var entry);
                return ~entry;
            });
        }

        var entries = new Ranges(post.Ranks, _own.Count);
        if (entries.Total > int.MaxValue)
        {
            throw new InvalidSystemException($"The ranks have more than {int.MaxValue} different labels between them, which is the limit.");
        }

        new NameDirectory(post).Define(_own.Count, NameOf, entries.First, (entry, least) => _own.Values[entry] = ~(int)least);
        if (_own.Count > 0)
        {
            Rewrite((_, entry) => _own.Values[~entry]);
        }
    }

    /// <summary>Whether two values of a type are equal exactly when their texts are.</summary>
    public static bool HasFaithfulText(Type type) => (Nullable.GetUnderlyingType(type) ?? type) is var plain
        && (Type.GetTypeCode(plain) is (>= TypeCode.Boolean and <= TypeCode.Double) or TypeCode.String
            || plain == typeof(Guid) || plain == typeof(Complex) || plain == typeof(BigInteger) || plain == typeof(Int128) || plain == typeof(UInt128));

    /// <summary>The bytes of a text. UTF-8 would make two broken strings one.</summary>
    public static byte[] BytesOf(string text) => MemoryMarshal.AsBytes(text.AsSpan()).ToArray();

    public void Restore()
    {
        if (_own.Count > 0)
        {
            var ownIds = Enumerable.Range(0, _own.Count).ToDictionary(entry => _own.Values[entry], entry => _own.Keys[entry].Id);
            Rewrite((_, shared) => ownIds[shared]);
        }
    }

    private byte[] NameOf(int entry)
    {
        var (schema, (node, id)) = (_system.Schema, _own.Keys[entry]);
        if (schema.Tables[node] is not { } table)
        {
            return BytesOf($"{node} {schema.Show(schema.Nodes[node], id)}");
        }

        // The two zeros are equal, and adding zero makes them print alike.
        return BytesOf(table.Values.GetValue(~id) switch
        {
            null => $"{node}",
            0.0 or 0f => $"{node} 0",
            Complex complex => FormattableString.Invariant($"{node} {complex + Complex.Zero}"),
            _ => $"{node} {table.Show(id)}",
        });
    }

    private void Rewrite(Func<int, int, int> replace)
    {
        PlaceVisitor visit = (node, ref word) => word = word < 0 && node.Kind == FunctorKind.Number ? replace(node.Index, word) : word;
        for (var state = 0; state < _system.StateCount; state++)
        {
            Places.Visit(_system.Schema.Root, _system.Words, _system.StartOf(state), visit);
        }
    }
}
