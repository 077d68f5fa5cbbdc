namespace FunctorGen.Tests.Judge;

/// <summary>Compares two objects field by field, and collections by class and content.</summary>
internal sealed class FieldBisimilarity(Type stateType)
{
    /// <summary>The pairs that are being compared. One that comes round again on a cycle is taken to be alike.</summary>
    private readonly Stack<(object Left, object Right)> _assumed = new();

    /// <summary>The first difference, with its path, or null.</summary>
    public string? Difference(object? left, object? right, string path = "S")
    {
        if (left?.GetType() != right?.GetType())
        {
            return $"{path} is {right?.GetType().Name ?? "null"}, not {left?.GetType().Name ?? "null"}";
        }

        if (left is null || right is null || _assumed.Any(pair => pair.Left == left && pair.Right == right))
        {
            return null;
        }

        if (Scalars.Includes(left.GetType()))
        {
            return Scalars.AreAlike(left, right) ? null : $"{path} is {right}, not {left}";
        }

        _assumed.Push((left, right));
        var difference = Collections.Includes(left.GetType()) ? InItems(left, right, path) : InFields(left, right, path);
        _assumed.Pop();
        return difference;
    }

    private string? InFields(object left, object right, string path) => Fields.WithData(left.GetType())
        .Select(field => Difference(field.GetValue(left), field.GetValue(right), Fields.PathTo(field, path)))
        .FirstOrDefault(difference => difference is not null);

    private string? InItems(object left, object right, string path)
    {
        var type = left.GetType();
        var (lefts, rights) = (Collections.Items(left), Collections.Items(right));
        if (Collections.IsUnordered(type))
        {
            // A set of states does not count those that are alike.
            var areAlike = Collections.ItemType(type) == stateType ? AreSameSet(lefts, rights) : AreSameBag(lefts, rights);
            return areAlike ? null : $"{path} has other items: {rights.Length} for {lefts.Length}";
        }

        if (lefts.Length != rights.Length || !Collections.Lengths(left).SequenceEqual(Collections.Lengths(right)))
        {
            return $"{path} has another size: {rights.Length} items for {lefts.Length}";
        }

        return lefts
            .Select((item, i) => Difference(item, rights[i], $"{path}[{i}]"))
            .FirstOrDefault(difference => difference is not null);
    }

    private bool AreSameSet(object?[] lefts, object?[] rights) =>
        lefts.All(left => rights.Any(right => AreAlike(left, right)))
        && rights.All(right => lefts.Any(left => AreAlike(left, right)));

    private bool AreSameBag(object?[] lefts, object?[] rights) =>
        lefts.Length == rights.Length
        && lefts.All(item => lefts.Count(left => AreAlike(item, left)) == rights.Count(right => AreAlike(item, right)));

    private bool AreAlike(object? left, object? right) => Difference(left, right) is null;
}
