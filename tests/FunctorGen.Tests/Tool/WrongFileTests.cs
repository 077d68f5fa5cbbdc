namespace FunctorGen.Tests.Tool;

/// <summary>A file that a command cannot take is named for what it is. The binary cases were written by the toolkits.</summary>
public sealed class WrongFileTests : IDisposable
{
    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("openfst.bin", "a binary file of OpenFst", "fstprint")]
    [InlineData("far.bin", "an archive of OpenFst", "farextract")]
    [InlineData("hfst.bin", "a binary file of HFST", "hfst-fst2txt")]
    [InlineData("foma.bin", "a binary file of foma", "write att")]
    public void A_binary_automaton_is_known_whatever_its_extension(string name, string kind, string command)
    {
        var path = _folder["model.att"];
        File.Copy(CaseTests.Case(name), path);
        ToolRun[] runs = [ToolRun.Of("refine", path), ToolRun.Of("inspect", path), ToolRun.Piped(File.ReadAllBytes(path), "refine", "-")];
        Assert.All(runs, run => Assert.Equal(2, run.Status));
        Assert.All(runs, run => Assert.Matches($"this is {kind};.*{command}", run.Error));
    }

    [Theory]
    [InlineData("lamp.dot", "digraph { a -> b }", "a file in the format DOT,")]
    [InlineData("notes", "Buy milk.", "a file,")]
    public void Inspect_says_which_command_takes_a_file(string name, string text, string kind)
    {
        var run = ToolRun.Of("inspect", _folder.Write(name, text));
        Assert.Equal(2, run.Status);
        Assert.Matches($"this is {kind}.*functorgen refine .*{name}", run.Error);
    }
}
