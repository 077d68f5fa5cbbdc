namespace FunctorGen;

/// <summary>A basic functor given by a canonical form: two values are equal when their canonical forms are.</summary>
/// <typeparam name="TValue">
/// <c>List&lt;long&gt;</c> for a collection of elements, or <c>List&lt;List&lt;long&gt;&gt;</c> for a collection of
/// collections.
/// </typeparam>
public interface ICanonicalForm<TValue>
{
    /// <summary>
    /// Brings a value into its canonical form, in place. Each number stands for an element: it may be compared, moved and removed, and means nothing else.
    /// The lists are used again after the call.
    /// </summary>
    void Canonicalize(TValue value);
}
