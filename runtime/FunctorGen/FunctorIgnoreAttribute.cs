namespace FunctorGen;

/// <summary>Marks a member that tells no states apart. A quotient copies it from the first state of the block.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter)]
public sealed class FunctorIgnoreAttribute : Attribute;
