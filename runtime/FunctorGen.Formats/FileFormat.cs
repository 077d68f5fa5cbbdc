namespace FunctorGen.Formats;

/// <summary>The formats of files.</summary>
public enum FileFormat
{
    /// <summary>CoPaR's: a functor, and a line for each state.</summary>
    Copar,

    /// <summary>Aldebaran <c>.aut</c>, with mCRL2's probabilistic extension.</summary>
    Aut,

    /// <summary>PRISM's explicit <c>.tra</c>, with the files of labels and rewards beside it.</summary>
    Prism,

    /// <summary>Storm's explicit <c>.tra</c>, with the files of labels and rewards beside it.</summary>
    Storm,

    /// <summary>Storm's <c>.drn</c>.</summary>
    Drn,

    /// <summary>Timbuk tree automata.</summary>
    Timbuk,

    /// <summary>Graphviz's language: a machine as AALpy and LearnLib write it, and a picture of any other system.</summary>
    Dot,

    /// <summary>A Mermaid flowchart, which can only be written.</summary>
    Mermaid,

    /// <summary>UMB, the binary format of PRISM and Storm.</summary>
    Umb,

    /// <summary>AT&amp;T text, as OpenFst, HFST and lttoolbox write it.</summary>
    Att,
}
