using FunctorGen.Formats.Text;

namespace FunctorGen.Formats.Parts;

/// <summary>How the ranks of an MPI job read and write a format, each its own part. All ranks call each method together.</summary>
internal interface IPartFormat
{
    FilePart ReadPart(InputText text, ReadContext context, IRanks ranks);

    /// <summary>Adds this rank's pieces of the text that one process would write.</summary>
    void WritePart(IQuotientPart quotient, IJoinedText text);
}
