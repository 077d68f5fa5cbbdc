using System.ComponentModel;

namespace FunctorGen.Models;

/// <summary>Implemented by generated code for each <see cref="FunctorAttribute"/> type, so that generic methods can take such types.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface IFunctorState<TSelf>
{
    /// <summary>The generated description of the type.</summary>
    static abstract Model<TSelf> Model { get; }
}
