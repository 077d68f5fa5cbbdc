namespace FunctorGen.Explanations;

/// <summary>What <see cref="ValueDifferences"/> asks about two successors that differ.</summary>
internal interface ISuccessorFormulas
{
    /// <summary>How many steps it takes to tell them apart.</summary>
    int Parting(int yes, int no);

    /// <summary>A formula that holds in the first and not in the second.</summary>
    Formula Distinguish(int yes, int no, bool contrasts);
}
