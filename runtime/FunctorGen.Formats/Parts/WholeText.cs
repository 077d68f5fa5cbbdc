using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Parts;

/// <summary>The text of a single process, for a writer that also serves ranks.</summary>
internal sealed class WholeText(TextOutput output) : IJoinedText
{
    public void AddOnce(Action<TextOutput> write) => write(output);

    public void Add(int count, Action<int, TextOutput> write, Func<int, long>? keyOf = null)
    {
        for (var index = 0; index < count; index++)
        {
            write(index, output);
        }
    }
}
