namespace FunctorGen;

/// <summary>Marks the member that names a state. Successors of the same type refer to states by it, and it tells no states apart.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter)]
public sealed class StateKeyAttribute : Attribute;
