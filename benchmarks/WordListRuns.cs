using FunctorGen.Benchmarks.Peers;

namespace FunctorGen.Benchmarks;

/// <summary>Times the tool and OpenFst on the trie of a word list, each from AT&amp;T text to AT&amp;T text.</summary>
internal static class WordListRuns
{
    /// <summary>Prints the medians, and throws unless OpenFst finds the two results isomorphic.</summary>
    public static void Compare(string tool, string fstminimize, string wordList, string folder, int runs)
    {
        string InFolder(string name) => Path.Combine(folder, name);
        string Peer(string name) => Path.Combine(Path.GetDirectoryName(fstminimize)!, name);
        var trie = InFolder("trie.att");
        File.WriteAllLines(trie, LinesOfTrie(File.ReadLines(wordList)));
        string[][] theirs =
        [
            [Peer("fstcompile"), "--acceptor", trie, InFolder("trie.fst")],
            [fstminimize, InFolder("trie.fst"), InFolder("theirs.fst")],
            [Peer("fstprint"), "--acceptor", InFolder("theirs.fst"), InFolder("theirs.att")],
        ];
        string[] ours = [tool, "minimize", trie, "-e", "language", "--reachable", "-o", InFolder("ours.att")];
        var times = Enumerable.Range(0, runs).Select(_ => (Own: Timed.Run(ours)!.Seconds, Other: theirs.Sum(step => Timed.Run(step)!.Seconds))).ToList();
        var own = times.Select(time => time.Own).Order().ElementAt(runs / 2);
        var other = times.Select(time => time.Other).Order().ElementAt(runs / 2);
        Console.WriteLine(FormattableString.Invariant($"The tool takes {own * 1000:N0} ms and OpenFst {other * 1000:N0} ms: {other / own:0.0×}."));

        Timed.Run([Peer("fstcompile"), "--acceptor", InFolder("ours.att"), InFolder("ours.fst")]);
        Timed.Run([Peer("fstisomorphic"), InFolder("ours.fst"), InFolder("theirs.fst")]);
    }

    private static IEnumerable<string> LinesOfTrie(IEnumerable<string> words)
    {
        var children = new Dictionary<(int, char), int>();
        foreach (var word in words)
        {
            var state = 0;
            foreach (var letter in word)
            {
                if (children.TryAdd((state, letter), children.Count + 1))
                {
                    yield return FormattableString.Invariant($"{state}\t{children.Count}\t{(int)letter}");
                }

                state = children[(state, letter)];
            }

            yield return FormattableString.Invariant($"{state}");
        }
    }
}
