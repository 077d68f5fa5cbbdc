namespace FunctorGen.Extensibility;

/// <summary>A canonical form makes a functor if, under every map of the elements, a value and its form get the same form.</summary>
internal static class CanonicalFormLaws
{
    private static readonly long[] Elements = [1, 2, 3];

    public static IEnumerable<long[]> Lists(int longest) => SmallCases.Sequences(Elements, longest);

    public static IEnumerable<LawViolation> Violations(Action<List<List<long>>> canonicalize, IEnumerable<long[][]> values)
    {
        List<List<long>> Form(IEnumerable<IEnumerable<long>> value, long[] map)
        {
            var mapped = value.Select(list => list.Select(element => map[element - 1]).ToList()).ToList();
            canonicalize(mapped);
            return mapped;
        }

        foreach (var value in values)
        {
            var form = Form(value, Elements);
            if (form.SelectMany(list => list).Except(value.SelectMany(list => list)).Any())
            {
                yield return new("elements", $"the form of {Show(value)} is {Show(form)}, which has a new element");
                yield break;
            }

            foreach (var map in SmallCases.OfLength(Elements, Elements.Length).Prepend(Elements))
            {
                var ofValue = Show(Form(value, map));
                var ofForm = Show(Form(form, map));
                if (ofValue != ofForm)
                {
                    var renamed = $"with 1, 2, 3 renamed to {string.Join(", ", map)} their forms are {ofValue} and {ofForm}";
                    yield return new(
                        map == Elements ? "idempotence" : "functoriality",
                        $"the form of {Show(value)} is {Show(form)}, but {renamed}");
                }
            }
        }
    }

    private static string Show(IEnumerable<IEnumerable<long>> value) => $"[{string.Join(", ", value.Select(list => $"[{string.Join(", ", list)}]"))}]";
}
