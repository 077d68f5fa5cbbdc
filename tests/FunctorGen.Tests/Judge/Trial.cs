using System.Collections;
using System.Reflection;

namespace FunctorGen.Tests.Judge;

/// <summary>Minimizes a state beside its twin, and then beside each twin that differs in one field.</summary>
internal sealed class Trial
{
    private readonly Func<object> _newRoot;
    private readonly Func<object> _newLeaf;
    private readonly Type _stateType;
    private readonly FieldBisimilarity _bisimilarity;
    private readonly bool _mayBeRefused;

    public Trial(Type factory, bool mayBeRefused)
    {
        var root = factory.GetMethod("Root")!;
        _newRoot = root.CreateDelegate<Func<object>>();
        _newLeaf = factory.GetMethod("Leaf")!.CreateDelegate<Func<object>>();
        _stateType = root.ReturnType;
        _bisimilarity = new(_stateType);
        _mayBeRefused = mayBeRefused;
    }

    public Fault? FirstFault() => ChangesOf(_newRoot())
        .Select((change, index) => (Make: new Func<object>(() => Changed(index)), Name: $"change of {change.Path}"))
        .Prepend((Make: _newRoot, Name: "twin"))
        .Select(other => Check(other.Make, other.Name))
        .FirstOrDefault(fault => fault is not null);

    private IEnumerable<FieldChange> ChangesOf(object root) => new FieldChanges(_stateType, _newLeaf).Of(root);

    private object Changed(int index)
    {
        var root = _newRoot();
        ChangesOf(root).ElementAt(index).Apply();
        return root;
    }

    private Fault? Check(Func<object> makeOther, string name)
    {
        object[] input = [_newRoot(), makeOther()];
        object[] pristine = [_newRoot(), makeOther()];

        // Some changes come to nothing, such as the reversal of a list with one item.
        var areAlike = _bisimilarity.Difference(input[0], input[1]) is null;
        Assert.True(areAlike || name != "twin", $"The factory of {_stateType} makes states that differ.");
        try
        {
            var (blocks, images) = Minimize(input);
            var fault = BlockFault(areAlike, blocks) ?? ObjectFault(pristine, input, images);
            return fault is null ? null : fault with { Detail = $"{name}: {fault.Detail}" };
        }
        catch (TargetInvocationException call) when (call.InnerException is InvalidSystemException refusal)
        {
            return _mayBeRefused ? null : new("is refused", $"{name}: {refusal.Message}");
        }
        catch (TargetInvocationException call) when (call.InnerException is { } error)
        {
            return new("throws", $"{name}: {error.GetType().Name}: {error.Message}");
        }
    }

    private static Fault? BlockFault(bool areAlike, int[] blocks) => (areAlike, blocks[0] == blocks[1]) switch
    {
        (true, false) => new("splits twins", "two blocks"),
        (false, true) => new("merges states that differ", "one block"),
        _ => null,
    };

    private Fault? ObjectFault(object[] pristine, object[] input, object[] images)
    {
        if (FirstDifference(pristine, input) is { } damage)
        {
            return new("changes its input", damage);
        }

        if (FirstDifference(input, images) is { } difference)
        {
            return new("has a quotient unlike its input", difference);
        }

        var rebuilt = new ImmutableValues(_stateType).FirstRebuilt(input, images);
        return rebuilt is null ? null : new("rebuilds an immutable value", rebuilt);
    }

    private string? FirstDifference(object[] expected, object[] actual) =>
        expected.Zip(actual, (left, right) => _bisimilarity.Difference(left, right)).FirstOrDefault(found => found is not null);

    /// <summary>Calls what a user would, and gives the block of each state and what stands for it in the quotient.</summary>
    private (int[] Blocks, object[] Images) Minimize(object[] input)
    {
        var states = Array.CreateInstance(_stateType, input.Length);
        input.CopyTo(states, 0);
        var minimize = _stateType.GetMethods()
            .First(method => method.Name == "Minimize" && method.GetParameters()[0].ParameterType.IsInstanceOfType(states));
        var result = minimize.Invoke(null, [states, .. minimize.GetParameters().Skip(1).Select(_ => Type.Missing)])!;

        var blockOf = result.GetType().GetMethod("BlockOf", [typeof(int)])!;
        int[] blocks = [.. input.Select((_, index) => (int)blockOf.Invoke(result, [index])!)];
        object[] quotient = [.. (IEnumerable)result.GetType().GetProperty("Quotient")!.GetValue(result)!];
        return (blocks, [.. blocks.Select(block => quotient[block])]);
    }
}
