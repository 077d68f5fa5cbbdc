using System.Globalization;
using System.Text.RegularExpressions;

namespace FunctorGen.Tests.Oracle;

/// <summary>Reads a value in CoPaR's syntax whose weights are plain decimals.</summary>
internal sealed partial class CoparValues(string text, Func<string, int> stateOf)
{
    private readonly Queue<string> _tokens = new(Token().Matches(text).Select(match => match.Value));

    public object Read(Shape shape) => shape switch
    {
        Shape.State => stateOf(_tokens.Dequeue()),
        Shape.Constant constant => Array.IndexOf(constant.Values, _tokens.Dequeue()),
        Shape.Product product => Bracketed(i => Read(product.Parts[i])),
        Shape.Sum sum when _tokens.Dequeue() == "inj" && int.Parse(_tokens.Dequeue(), CultureInfo.InvariantCulture) - 1 is var index => new Case(index, Read(sum.Cases[index])),
        Shape.Power power => Bracketed(i => _tokens.Dequeue() == power.Letters[i] ? Read(power.Base) : throw new FormatException(text)),
        Shape.Many many => Bracketed(_ => Read(many.Element)),
        Shape.Weights weights => Bracketed(_ =>
            new Weighed(Read(weights.Element), new(new(decimal.Parse(_tokens.Dequeue(), CultureInfo.InvariantCulture) * weights.Monoid.PerOne)))),
        _ => throw new FormatException(text),
    };

    [GeneratedRegex(@"[\w.]+|[(){}\[\]]")]
    private static partial Regex Token();

    private T[] Bracketed<T>(Func<int, T> read)
    {
        List<T> items = [];
        for (_tokens.Dequeue(); !")}]".Contains(_tokens.Peek());)
        {
            items.Add(read(items.Count));
        }

        _tokens.Dequeue();
        return [.. items];
    }
}
