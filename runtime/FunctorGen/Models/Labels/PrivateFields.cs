using System.Collections;
using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace FunctorGen.Models;

/// <summary>
/// The fields of a class from another assembly that no member shows, as one label. The compiler cannot see them, so they are found when run.
/// A collection counts by its items in order, and all else by its <c>Equals</c>.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class PrivateFields
{
    /// <summary>Collections in collections, which may be a cycle, count by reference from this level on.</summary>
    private const int MostLevels = 16;

    private static readonly object AnyState = new();

    private readonly List<(FieldInfo Field, object? Value, bool HoldsStates)> _fields = [];
    private readonly List<object?> _contents = [];
    private readonly bool _showsStates;

    private PrivateFields(bool showsStates) => _showsStates = showsStates;

    /// <summary>Reads the fields that a class and its bases declare.</summary>
    /// <param name="owner">The object.</param>
    /// <param name="showsStates">Whether a member gives the states that these fields hold, so that they are not compared here.</param>
    /// <param name="members">The members that are read or marked, whose fields are left out.</param>
    public static PrivateFields Of<[DynamicallyAccessedMembers(KeptMembers.AllFields)] TOwner>(TOwner owner, bool showsStates, params string[] members)
    {
        var label = new PrivateFields(showsStates);
        foreach (var field in DataOf<TOwner>.Fields.Where(field => !members.Any(member => IsNamedAfter(field, member))))
        {
            var value = field.GetValue(owner);
            label._fields.Add((field, value, label.Add(value, 0)));
        }

        return label;
    }

    /// <summary>Gives an object these values, and returns it, which for a struct is a changed copy.</summary>
    /// <exception cref="InvalidOperationException">A field holds states that no member gives.</exception>
    public T CopyTo<T>(T target)
    {
        object boxed = target!;
        foreach (var (field, value, holdsStates) in _fields)
        {
            if (!holdsStates)
            {
                field.SetValue(boxed, CollectionCopies.Of(value));
            }
            else if (!_showsStates)
            {
                var place = $"{field.DeclaringType!.Name}.{field.Name}";
                throw new InvalidOperationException($"{place} holds states out of reach; show them in a public property");
            }
        }

        return (T)boxed;
    }

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is PrivateFields other && _contents.SequenceEqual(other._contents, new Contents());

    /// <inheritdoc/>
    public override int GetHashCode() => _contents.Aggregate(0, (hash, part) => HashCode.Combine(hash, new Contents().GetHashCode(part)));

    /// <inheritdoc/>
    public override string ToString() => string.Join(", ", _fields.Where(entry => !entry.HoldsStates).Select(entry =>
        $"{entry.Field.Name} = {(entry.Value is ICollection items ? $"[{string.Join(", ", items.Cast<object>())}]" : Convert.ToString(entry.Value, CultureInfo.InvariantCulture))}"));

    private static bool IsNamedAfter(FieldInfo field, string member)
    {
        var name = field.Name.AsSpan();
        var stem = name is ['<', ..] ? name[1..name.IndexOf('>')] : (name is ['m', '_', ..] ? name[2..] : name).TrimStart('_');
        return stem.Equals(member.AsSpan().TrimStart('_'), StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Adds a value to the contents, and returns whether it holds a state.</summary>
    private bool Add(object? value, int level)
    {
        if (value is not null && LabelParts.Of(value).Any(found => IsState(found.Part) || found.Level > LabelParts.MostLevels))
        {
            _contents.Add(_showsStates ? AnyState : StateIdentity.Of(value));
            return true;
        }

        if (value is not IEnumerable items || !CollectionCopies.IsCollection(value) || level == MostLevels)
        {
            // A bare object is a lock.
            _contents.Add(value?.GetType() == typeof(object) ? null : value);
            return false;
        }

        var (start, holdsStates) = (_contents.Count, false);
        foreach (var item in items)
        {
            holdsStates |= Add(item, level + 1);
        }

        if (holdsStates && _showsStates)
        {
            _contents.RemoveRange(start, _contents.Count - start);
        }

        _contents.Add(_contents.Count - start);
        return holdsStates;
    }

    private static bool IsState(object value)
    {
        var type = value is ValueType ? null : value.GetType();
        while (type is not null && !type.IsDefined(typeof(FunctorAttribute), inherit: false))
        {
            type = type.BaseType;
        }

        return type is not null;
    }

    private static class DataOf<[DynamicallyAccessedMembers(KeptMembers.AllFields)] TOwner>
    {
        public static readonly List<FieldInfo> Fields = Models.Fields.Of(typeof(TOwner)).FindAll(IsData);

        private static bool IsData(FieldInfo field)
        {
            var isEvent = field.FieldType.IsAssignableTo(typeof(Delegate)) && field.IsDefined(typeof(CompilerGeneratedAttribute)) && field.Name[0] != '<';
            var isLock = field.FieldType.FullName == "System.Threading.Lock";
            return !isEvent && !isLock && !Models.Fields.IsFramework(field.DeclaringType!) && !field.IsDefined(typeof(FunctorIgnoreAttribute));
        }
    }

    private sealed class Contents : IEqualityComparer<object?>
    {
        public new bool Equals(object? left, object? right) =>
            left is null || right is null ? left == right : LabelEquality<object>.Instance!.Equals(left, right);

        public int GetHashCode(object? part) => part is null ? 0 : LabelEquality<object>.Instance!.GetHashCode(part);
    }
}
