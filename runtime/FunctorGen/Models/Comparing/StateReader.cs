namespace FunctorGen.Models;

/// <summary>
/// Reads objects as they are asked for. All of them share the ids of labels and weights.
/// It serves one call only, since the objects may change before the next.
/// </summary>
internal sealed class StateReader
{
    public const int AllItems = int.MaxValue;

    private readonly Sorts _sorts = new(MinimizeOptions.Default) { IsOnDemand = true };
    private readonly Dictionary<StateId, StateReading> _readings = [];

    public StateId IdOf<T>(Model<T> model, T state) => _sorts.Of(model).IdOf(state);

    /// <summary>A state with at least so many items of each collection that has them. It may come with more.</summary>
    public StatePart Read(StateId state, int items)
    {
        if (!_readings.TryGetValue(state, out var reading) || reading.MostItems < items)
        {
            _readings[state] = reading = _sorts.Read(state, items);
        }

        return reading.Root;
    }
}
