using FunctorGen.Systems;

namespace FunctorGen.Formats.Files;

/// <summary>Something that may keep states apart, and that an option leaves out.</summary>
/// <param name="What">Its name, in the plural.</param>
/// <param name="Option">The flag.</param>
/// <param name="Without">Makes a copy of the file's system without it.</param>
internal sealed record Distinction(string What, string Option, Func<EncodedSystem, EncodedSystem> Without);
