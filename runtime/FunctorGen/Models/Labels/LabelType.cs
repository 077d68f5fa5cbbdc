using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using FunctorGen.Equivalences;
using FunctorGen.Systems;

namespace FunctorGen.Models;

/// <summary>Carries the labels at a node of <c>N</c> between their ids and their C# type.</summary>
internal abstract class LabelType
{
    /// <summary>The id of a label that a file gives as text.</summary>
    public abstract int IdOf(Schema schema, int node, string text);

    public abstract object? ValueOf(Schema schema, int node, int id);

    /// <summary>Whether the text of a label gives it back.</summary>
    public abstract bool HasText { get; }

    /// <summary>If the type is an enum of two values: the id of the one that does not accept, as an automaton's output.</summary>
    public abstract int? RejectionAt(Schema schema, int node);
}

/// <inheritdoc/>
internal sealed class LabelType<T> : LabelType
{
    public static readonly LabelType<T> Instance = new();

    public override bool HasText => TextValues.CanParse(typeof(T));

    public static ValueTable<T> TableAt(Schema schema, int node) => (ValueTable<T>)(schema.Tables[node] ??= new ValueTable<T>(LabelEquality<T>.Instance));

    /// <summary>A small int or long is its own id.</summary>
    public static T Of(Schema schema, int node, int id)
    {
        if (id < 0)
        {
            return ((ValueTable<T>)schema.Tables[node]!)[id];
        }

        return typeof(T) == typeof(int) ? (T)(object)id : (T)(object)(long)id;
    }

    public override int IdOf(Schema schema, int node, string text) => TableAt(schema, node).IdOf(TextValues.Parse<T>(text));

    public override object? ValueOf(Schema schema, int node, int id) => Of(schema, node, id);

    [UnconditionalSuppressMessage("Trimming", "IL2090", Justification = "Trimming keeps all values of an enum.")]
    public override int? RejectionAt(Schema schema, int node)
    {
        var declared = typeof(T).IsEnum ? typeof(T).GetFields(BindingFlags.Public | BindingFlags.Static) : [];
        var values = declared.DistinctBy(value => value.GetValue(null)).ToList();
        return values is [var first, _] ? TableAt(schema, node).IdOf((T)values[Automaton.RejectionBy(first.Name)].GetValue(null)!) : null;
    }
}
