using FunctorGen;

namespace Samples;

/// <summary>An initial partition: a constant in front of the functor keeps apart the ticks of a signal's cycle that show different colours.</summary>
public static partial class TrafficLight
{
    public enum Colour
    {
        Red,
        Green,
        Amber,
    }

    [Functor("N x P X")]
    public partial record Tick(Colour Shows, int[] Next);

    public static void Run(TextWriter output)
    {
        Colour[] twoCycles = [Colour.Red, Colour.Red, Colour.Green, Colour.Amber, Colour.Red, Colour.Red, Colour.Green, Colour.Amber];
        var ticks = twoCycles.Select((colour, tick) => new Tick(colour, [(tick + 1) % twoCycles.Length])).ToList();
        var byColour = Tick.Minimize(ticks);
        var colourBlind = Tick.Minimize(ticks.Select(tick => tick with { Shows = default }));
        output.WriteLine($"By colour: {byColour.BlockCount} states. Colour-blind: {colourBlind.BlockCount}.");
    }
}
