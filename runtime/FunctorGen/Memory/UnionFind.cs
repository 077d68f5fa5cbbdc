namespace FunctorGen.Memory;

/// <summary>Classes of the numbers from 0, at first each on its own.</summary>
internal sealed class UnionFind(int count)
{
    // One more than each number's parent, or 0 for a root.
    private readonly int[] _links = new int[count];

    /// <summary>Joins the classes of two numbers, and returns whether they were apart.</summary>
    public bool Join(int first, int second)
    {
        var (left, right) = (RootOf(first), RootOf(second));
        if (left != right)
        {
            _links[left] = right + 1;
        }

        return left != right;
    }

    private int RootOf(int number)
    {
        while (_links[number] != 0)
        {
            var parent = _links[number] - 1;
            if (_links[parent] != 0)
            {
                _links[number] = _links[parent];
            }

            number = _links[number] - 1;
        }

        return number;
    }
}
