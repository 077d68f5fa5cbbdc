using FunctorGen.Engine;
using FunctorGen.Kernels;

namespace FunctorGen.Equivalences;

/// <summary>
/// Weak bisimilarity of a DTMC, after Baier and Hermanns. A state that can leave its block at once has its probabilities,
/// given that it does, as its key. One that cannot takes the key of the exits that it can get to, if they agree.
/// </summary>
internal sealed class ChainRounds : KeyedRounds
{
    private const int Unlisted = 0;

    /// <summary>The value of a listed state that gets to no exit, so far.</summary>
    private const int NoExit = 1;

    /// <summary>The value of a state that gets to exits that differ, or to the unlisted states, whose exits differ from all listed ones.</summary>
    private const int Mixed = 2;

    private readonly ChainSteps _chain;
    private readonly NativeArray<int> _valueOf;
    private readonly NativeArray<bool> _isExit;
    private readonly Predecessors _predecessors;
    private readonly SequenceTable<int> _signatures = new();
    private readonly ValueList<int> _words = new();
    private readonly ValueList<int> _changed = new();
    private int _count;

    public ChainRounds(ChainSteps chain, RunSettings settings)
        : base(chain.System, FirstBlocks(chain), settings)
    {
        _chain = chain;
        _valueOf = Memory.Zeroed<int>(Run.StateCount);
        _isExit = Memory.Zeroed<bool>(Run.StateCount);
        _predecessors = Predecessors.Index(new InterpretedKernel(chain.System.Schema), Run, States.Take(ListAll()), Memory);
    }

    protected override int List(int firstNew)
    {
        _count = 0;
        for (var block = firstNew; block < Partition.Count; block++)
        {
            foreach (var state in Partition.Members(block))
            {
                Add(state);
                foreach (var source in firstNew == 0 ? [] : _predecessors[state])
                {
                    Add(source);
                }
            }
        }

        for (var next = 0; next < _count; next++)
        {
            Run.Poll(next + 1);
            foreach (var source in _predecessors[States[next]])
            {
                if (_valueOf[source] == Unlisted && Run.BlockOf[source] == Run.BlockOf[States[next]] && !IsExit(source))
                {
                    Add(source);
                }
            }
        }

        return _count;
    }

    protected override void Key(int count)
    {
        _signatures.Clear();
        _changed.Count = 0;
        var listed = States.Slice(0, count);
        foreach (var state in listed)
        {
            Run.Poll(state);
            _valueOf[state] = _isExit[state] ? SignatureOf(state) : ValueFromUnlisted(state);
            if (_valueOf[state] != NoExit)
            {
                _changed.Add(state);
            }
        }

        PassValuesBack();
        for (var i = 0; i < count; i++)
        {
            Keys[i] = (ulong)_valueOf[listed[i]];
            _valueOf[listed[i]] = Unlisted;
        }

        Run.Settings.Operations += count;
    }

    private static int[] FirstBlocks(ChainSteps chain)
    {
        var blocks = chain.Layout.OutputClasses(chain.System);
        var table = new SequenceTable<int>();
        for (var state = 0; state < blocks.Length; state++)
        {
            blocks[state] = table.Intern([blocks[state], chain.ShowsSteps(state) ? 1 : 0]);
        }

        return blocks;
    }

    private void Add(int state)
    {
        if (_valueOf[state] == Unlisted && !Partition.IsAlone(state))
        {
            (_valueOf[state], _isExit[state]) = (NoExit, IsExit(state));
            States[_count++] = state;
        }
    }

    private bool IsExit(int state) => HasSuccessor(state, target => Run.BlockOf[target] != Run.BlockOf[state]) || _chain.ShowsSteps(state);

    private int ValueFromUnlisted(int state) => HasSuccessor(state, target => _valueOf[target] == Unlisted) ? Mixed : NoExit;

    private bool HasSuccessor(int state, Func<int, bool> holds)
    {
        for (var (at, end) = _chain.Layout.StepsOf(_chain.System, state); at < end; at += _chain.Layout.StepWidth)
        {
            if (holds(_chain.TargetAt(at)))
            {
                return true;
            }
        }

        return false;
    }

    private int SignatureOf(int state)
    {
        var showsSteps = _chain.ShowsSteps(state);
        var flows = _chain.FlowsOf(state, Blocks, keepsOwn: showsSteps);
        if (!showsSteps)
        {
            _chain.Normalize(flows);
        }

        _words.Count = 0;
        foreach (var flow in flows)
        {
            _words.Add([flow.Label, flow.Block, flow.Weight]);
        }

        return Mixed + 1 + _signatures.Intern(_words.Span);
    }

    /// <summary>A value changes at most twice.</summary>
    private void PassValuesBack()
    {
        for (var next = 0; next < _changed.Count; next++)
        {
            var state = _changed[next];
            foreach (var source in _predecessors[state])
            {
                var own = _valueOf[source];
                if (own != Unlisted && !_isExit[source] && own != Mixed && own != _valueOf[state])
                {
                    _valueOf[source] = own == NoExit ? _valueOf[state] : Mixed;
                    _changed.Add(source);
                }
            }
        }
    }
}
