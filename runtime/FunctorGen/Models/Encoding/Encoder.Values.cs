using System.Numerics;
using System.Runtime.CompilerServices;
using FunctorGen.Numbers;

namespace FunctorGen.Models;

// Labels, finite values and numbers.
public sealed partial class Encoder<TState>
{
    private NumberEncoder Numbers => field ??= new(_description.Schema, _sorts.Options.Tolerance, _sorts.Options.CancellationToken);

    private Measurements Measurements => field ??= new(_sorts.Options.Tolerance!.Value);

    /// <summary>Writes a value of <c>N</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Label<T>(int node, T label) => _words.Add(
        typeof(T) == typeof(int) && (int)(object)label! is >= 0 and var small ? small
        : typeof(T) == typeof(long) && (long)(object)label! is >= 0 and <= int.MaxValue and var large ? (int)large
        : Intern(node, label));

    /// <summary>Writes a floating-point number as a value of <c>N</c>, exactly unless there is a tolerance.</summary>
    public void Measured<T>(int node, T number) => _words.Add(Intern(node, _sorts.Options.Tolerance > 0 ? Measurements.Rounded(number) : number));

    /// <summary>Writes a value of <c>N</c> whose type does not show that it can be compared.</summary>
    public void CheckedLabel<T>(int node, T label, string member)
    {
        if (!RuntimeHelpers.IsReferenceOrContainsReferences<T>() || label is null or string)
        {
            Label(node, label);
            return;
        }

        foreach (var (part, level) in LabelParts.Of(label))
        {
            if (_sorts.IsState(part) || level > LabelParts.MostLevels)
            {
                var found = level > LabelParts.MostLevels ? "values that are nested without end" : $"a state, a {part.GetType().Name},";
                throw Error(member, $"it holds {found} where a label is expected; give the member the type of the state, or mark it [FunctorIgnore]");
            }
        }

        try
        {
            Label(node, label);
        }
        catch (ObjectDisposedException)
        {
            throw Error(member, "it is part of a document that has been disposed; keep a Clone() of it");
        }
    }

    /// <summary>Writes a weight in a user's monoid, or a label of a user's functor.</summary>
    public void UserLabel<T>(int node, T label) => _words.Add(_description.Schema.LabelId(node, label));

    /// <summary>Returns a value of a finite set, once it is known to be below <paramref name="size"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int InRange<T>(T value, int size, string member)
        where T : IBinaryInteger<T> =>
        long.CreateSaturating(value) is var index && (ulong)index < (ulong)size ? (int)index : throw Error(member, $"{value} is not from 0 to {size - 1}");

    /// <summary>Writes a numeric constant or weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Number<T>(int node, T number, string member)
        where T : INumberBase<T>
    {
        if (Numbers.IsOwnId(node, number, out var id))
        {
            _words.Add(id);
            return;
        }

        Weigh(node, number, member, static (numbers, node, number) => numbers.Of(node, number));
        if (Numbers.LosesForm(node, number, _words[_words.Count - 1]))
        {
            _remembered.Add(new(Position - 1, Remembered.OwnValue, number));
        }
    }

    /// <summary>Writes a numeric constant or weight.</summary>
    public void Number(int node, Fraction number, string member) => Weigh(node, number, member, static (numbers, node, number) => numbers.Of(node, number));

    /// <summary>Writes a weight of <c>(Word, or)</c> or <c>(Word, and)</c>.</summary>
    public void Word(ulong word) => _words.Add(Numbers.OfWord(word));

    /// <summary>Checks the probabilities that were written since the last call for this node.</summary>
    public void EndDistribution(int node, string member) =>
        _totals[node] = _totals[node].IsOne || _isCutShort ? default : throw Error(member, _totals[node].Fault);

    /// <summary>The error for a value that is not in a finite set.</summary>
    public InvalidSystemException NotAmong<T>(T value, int node, string member) =>
        Error(member, value is null ? "it is null" : $"'{value}' is not one of {string.Join(", ", _description.Schema.ValueNames[node]!)}; N takes any value");

    /// <summary>Equal labels share an id, and so one that is equal to an earlier one without being the same is kept too.</summary>
    private int Intern<T>(int node, T label)
    {
        var table = LabelType<T>.TableAt(_description.Schema, node);
        var id = table.IdOf(label);
        if (!IdenticalValues.FollowsFromEquality(label) && !IdenticalValues.IsCertain(label, table[id]))
        {
            _remembered.Add(new(Position, Remembered.OwnValue, label!));
        }

        return id;
    }

    private void Weigh<T>(int node, T number, string member, Func<NumberEncoder, int, T, Weight> read)
    {
        try
        {
            var weight = read(Numbers, node, number);
            _totals[node].Add(weight);
            _words.Add(weight.Id);
        }
        catch (NumberException fault)
        {
            throw Error(member, fault.Message);
        }
    }
}
