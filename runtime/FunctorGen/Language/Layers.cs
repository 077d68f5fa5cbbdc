namespace FunctorGen.Language;

/// <summary>The zippable layers into which the refinement interfaces cut a functor.</summary>
internal static class Layers
{
    /// <summary>One equation for each layer, such as <c>X = D Y1</c> and <c>Y1 = N x P X x B X</c>.</summary>
    public static List<string> Of(Functor functor)
    {
        var intermediates = functor.Nodes().Where(node => node.IsLayered).Select(node => node.Element).ToList();
        string? NameOf(Functor node) => intermediates.IndexOf(node) is >= 0 and var index ? $"Y{index + 1}" : null;
        return [.. intermediates.Prepend(functor).Select(layer => $"{NameOf(layer) ?? "X"} = {FunctorPrinter.Print(layer, substitute: NameOf)}")];
    }
}
