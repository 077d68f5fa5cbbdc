using FunctorGen.Systems;

namespace FunctorGen.Models;

/// <summary>Carries the labels at a node of <c>N</c> between their ids and their C# type.</summary>
internal abstract class LabelType
{
    /// <summary>The id of a label that a file gives as text.</summary>
    public abstract int IdOf(Schema schema, int node, string text);

    public abstract object? ValueOf(Schema schema, int node, int id);
}

/// <inheritdoc/>
internal sealed class LabelType<T> : LabelType
{
    public static readonly LabelType<T> Instance = new();

    /// <summary>A small int or long is its own id.</summary>
    public static T Of(Schema schema, int node, int id)
    {
        if (id < 0)
        {
            return ((ValueTable<T>)schema.Tables[node]!)[id];
        }

        return typeof(T) == typeof(int) ? (T)(object)id : (T)(object)(long)id;
    }

    public override int IdOf(Schema schema, int node, string text) => schema.LabelId(node, TextValues.Parse<T>(text));

    public override object? ValueOf(Schema schema, int node, int id) => Of(schema, node, id);
}
