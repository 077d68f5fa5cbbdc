namespace FunctorGen.Tests.Judge;

/// <summary>Composes specimens: each production alone, and then random mixes.</summary>
internal sealed class Grammar(int seed)
{
    private const int MaxNesting = 2;

    private readonly Random _random = new(seed);
    private int _drawn;

    public List<Specimen> Draw(int count)
    {
        List<Specimen> specimens = [.. EachAlone()];
        while (specimens.Count < count)
        {
            specimens.Add(Mix());
        }

        return specimens;
    }

    private IEnumerable<Specimen> EachAlone()
    {
        foreach (var kind in TypeKind.OfStates)
        {
            var builder = Begin(kind);
            yield return builder.Build([builder.Member(MemberKinds.AutoProperty, Values.Integer)]);
        }

        foreach (var kind in MemberKinds.All.Concat(PrivateUses.All))
        {
            var builder = Begin(TypeKind.Class);
            yield return builder.Build([builder.Member(kind, Values.Integer)]);
        }

        foreach (var value in Values.All.Concat(Values.Refusable))
        {
            yield return WithProperty(_ => value);
        }

        foreach (var kind in TypeKind.OfNestedTypes)
        {
            yield return WithProperty(builder => builder.Nested(kind, [builder.Member(MemberKinds.AutoProperty, Values.Integer)]));
        }

        foreach (var kind in ContainerKind.All)
        {
            yield return WithProperty(builder => builder.Container(kind, Values.Integer));
        }

        foreach (var kind in ContainerKind.All.Where(kind => kind.Rule == ItemRule.FixedCount))
        {
            yield return WithProperty(builder => builder.Container(kind, Values.OptionalState));
        }

        foreach (var kind in ContainerKind.All.Where(kind => kind.Rule == ItemRule.Hashed))
        {
            yield return WithProperty(builder => builder.Container(kind, Values.PlainObject));
            yield return WithProperty(builder => builder.Container(kind, Values.State));
        }
    }

    private Specimen WithProperty(Func<SpecimenBuilder, Value> value)
    {
        var builder = Begin(TypeKind.Class);
        return builder.Build([builder.Member(MemberKinds.AutoProperty, value(builder))]);
    }

    private Specimen Mix()
    {
        var builder = Begin(Pick(TypeKind.OfStates));
        var count = _random.Next(1, 5);
        return builder.Build([.. Enumerable.Range(0, count).Select(_ => DrawMember(builder, builder.StateKind, nesting: 0))]);
    }

    private Member DrawMember(SpecimenBuilder builder, TypeKind owner, int nesting, bool mustHoldData = false)
    {
        var kinds = (_random.Next(3) == 0 ? PrivateUses.All : MemberKinds.All)
            .Where(kind => !(kind.NeedsClass && owner.IsStruct))
            .Where(kind => kind.HoldsData || !mustHoldData)
            .Where(kind => kind.Value is null || Suits(builder, kind.Value));
        var kind = Pick(kinds);
        return builder.Member(kind, kind.Value ?? DrawValue(builder, nesting));
    }

    private Value DrawValue(SpecimenBuilder builder, int nesting) => _random.Next(100) switch
    {
        < 1 => Pick(Values.Refusable),
        < 40 when nesting < MaxNesting => DrawContainer(builder, nesting + 1),
        < 60 when nesting < MaxNesting => DrawNested(builder, nesting + 1),
        _ => Pick(Values.All.Where(value => Suits(builder, value))),
    };

    private Value DrawNested(SpecimenBuilder builder, int nesting)
    {
        var kind = Pick(TypeKind.OfNestedTypes);
        var count = _random.Next(1, 3);

        // An object with no data at all could only be meant for its identity.
        var members = Enumerable.Range(0, count).Select(i => DrawMember(builder, kind, nesting, mustHoldData: i == 0));
        return builder.Nested(kind, [.. members]);
    }

    private Value DrawContainer(SpecimenBuilder builder, int nesting)
    {
        var kind = Pick(ContainerKind.All);
        var item = kind.Rule switch
        {
            ItemRule.Comparable => Pick(Values.Comparable),
            _ when CanHoldStates(builder, kind) && _random.Next(4) == 0 => Values.State,
            ItemRule.Hashed => _random.Next(3) == 0 ? Values.PlainObject : Pick(Values.Comparable),
            _ => DrawValue(builder, nesting),
        };
        var isWeight = kind.Rule == ItemRule.DictionaryValue && Values.FloatingPoint.Contains(item);
        return builder.Container(kind, isWeight ? Values.Integer : item);
    }

    /// <summary>A set calls a record's own <c>GetHashCode</c>, which throws if the record has an inline array.</summary>
    private static bool CanHoldStates(SpecimenBuilder builder, ContainerKind kind) =>
        Suits(builder, Values.State)
        && kind.Rule != ItemRule.FixedCount
        && !(kind.Rule == ItemRule.Hashed && builder.StateKind.IsRecord);

    /// <summary>The grammar's values call the state <c>S</c>, which is not the name of a generic one.</summary>
    private static bool Suits(SpecimenBuilder builder, Value value) =>
        builder.StateKind.Layout != Layout.Generic || (value != Values.State && value != Values.OptionalState);

    private SpecimenBuilder Begin(TypeKind kind) => new(_drawn++, kind);

    private T Pick<T>(IEnumerable<T> choices) => _random.GetItems(choices.ToArray(), 1)[0];
}
