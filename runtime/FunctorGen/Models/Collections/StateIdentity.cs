using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace FunctorGen.Models;

/// <summary>Lets the sets and dictionaries of a quotient hold states without calling their own <c>Equals</c>, which may not end on a cycle.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class StateIdentity
{
    /// <summary>A value that equals another exactly when both were made from the same object.</summary>
    public static object Of(object? reference) => new ByReference(reference);

    /// <summary>Compares items by a value in which <see cref="Of"/> stands for each state.</summary>
    public static IEqualityComparer<T> Comparer<T>(Func<T, object?> identity) => new ItemComparer<T>(identity);

    internal sealed class ItemComparer<T>(Func<T, object?> identity) : IEqualityComparer<T>
    {
        public bool Equals(T? left, T? right) => object.Equals(identity(left!), identity(right!));

        public int GetHashCode(T item) => identity(item)?.GetHashCode() ?? 0;
    }

    private sealed class ByReference(object? target)
    {
        private readonly object? _target = target;

        public override bool Equals(object? other) => other is ByReference same && ReferenceEquals(same._target, _target);

        public override int GetHashCode() => RuntimeHelpers.GetHashCode(_target);
    }
}
