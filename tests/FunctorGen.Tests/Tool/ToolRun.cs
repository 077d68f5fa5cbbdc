using System.Text;
using FunctorGen.Tool;

namespace FunctorGen.Tests.Tool;

/// <summary>One run of the tool inside the test's process.</summary>
internal sealed record ToolRun(int Status, string Output, string Error)
{
    public static ToolRun Of(params string[] arguments) => Piped([], arguments);

    public static ToolRun Piped(string input, params string[] arguments) => Piped(Encoding.UTF8.GetBytes(input), arguments);

    public static ToolRun Piped(byte[] input, params string[] arguments) => Run(input, arguments, isTerminal: false);

    public static ToolRun OnTerminal(params string[] arguments) => Run([], arguments, isTerminal: true);

    private static ToolRun Run(byte[] input, string[] arguments, bool isTerminal)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter { NewLine = "\n" };
        using var terminal = new Terminal(() => new MemoryStream(input), () => output, () => error, isTerminal) { ShowsOutput = () => isTerminal };
        var status = CommandLine.Run(arguments, terminal);
        return new(status, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }
}
