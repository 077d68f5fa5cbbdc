namespace FunctorGen.Tool;

/// <summary>The streams of one run of the tool. Each is opened on first use, since setting up a console takes as long as a small job.</summary>
internal sealed class Terminal(Func<Stream> input, Func<Stream> output, Func<TextWriter> error)
{
    public Stream Input => field ??= input();

    public Stream Output => field ??= output();

    public TextWriter Error => field ??= error();

    public static Terminal OfProcess() => new(Console.OpenStandardInput, Console.OpenStandardOutput, () => Console.Error);
}
