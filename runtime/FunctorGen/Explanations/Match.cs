namespace FunctorGen.Explanations;

/// <summary>The elements of two collections that are equal, or have equal keys.</summary>
internal sealed class Match(int id)
{
    private const int Missing = -1;

    public int Id { get; } = id;

    /// <summary>The position of the first of them in the collection of which a formula is to hold.</summary>
    public int Yes { get; private set; } = Missing;

    /// <summary>The position of the first of them in the other.</summary>
    public int No { get; private set; } = Missing;

    public bool InYes => Yes != Missing;

    public bool InNo => No != Missing;

    /// <summary>The position of any of them.</summary>
    public int At => InYes ? Yes : No;

    /// <summary>Whether one collection has several.</summary>
    public bool Repeats { get; private set; }

    public List<int>? YesWeights { get; private set; }

    public List<int>? NoWeights { get; private set; }

    public void Add(int at, int? weight, bool isYes)
    {
        if (isYes ? InYes : InNo)
        {
            Repeats = true;
        }
        else if (isYes)
        {
            Yes = at;
        }
        else
        {
            No = at;
        }

        if (weight is { } label)
        {
            var weights = isYes ? YesWeights ??= [] : NoWeights ??= [];
            weights.Add(label);
        }
    }
}
