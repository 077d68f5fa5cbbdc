namespace FunctorGen.Models;

/// <summary>An object, by its type of state and its place among those of that type that have been met.</summary>
internal readonly record struct StateId(int Sort, int Index)
{
    /// <summary>False for a successor that a key or an index names, since only a whole system says which object that is.</summary>
    public bool IsKnown => Index != UnfollowedSuccessors.Slot;
}
