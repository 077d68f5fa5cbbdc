using FunctorGen.Formats;
using FunctorGen.Formats.Text;
using FunctorGen.Mpi.Refinement;

namespace FunctorGen.Tool.Distributed;

/// <summary>One rank's part of a file.</summary>
/// <param name="File">Its states. Their names count only in CoPaR's format; in an .aut file a state's name is its number.</param>
/// <param name="Share">The same, with their ties to other ranks.</param>
/// <param name="Initial">The numbers of the initial states of the whole file.</param>
internal sealed record FilePart(SystemFile File, Share Share, long[] Initial)
{
    public bool HasNames => File.Format == FileFormat.Copar;

    public string NameOf(int state) => HasNames ? File.Names[state] : FormattableString.Invariant($"{Share.States.First + state}");

    public void WriteName(int state, TextOutput output)
    {
        if (HasNames)
        {
            File.Names.Write(state, output);
        }
        else
        {
            output.Write(Share.States.First + state);
        }
    }

    /// <summary>Collective. The number of the state of a name, or -1.</summary>
    public long Find(string name) => HasNames
        ? Share.Post.Ranks.Gather(File.Names.Find(name) is >= 0 and var state ? Share.States.First + state : -1).Max()
        : long.TryParse(name, out var number) && number >= 0 && number < Share.States.Total && name == FormattableString.Invariant($"{number}") ? number : -1;
}
