using CsCheck;
using FunctorGen.Formats;
using FunctorGen.Language;
using FunctorGen.Tests.Oracle;

namespace FunctorGen.Tests.Formats;

public class CoparReaderTests
{
    private static readonly Func<int, string>[] Namings =
    [
        state => $"s{state}",
        state => $"{state + 1}",
        state => $"q{999_999_999 - (state * 1000)}",
        state => state % 3 == 0 ? $"zustand_ä{state}" : state % 3 == 1 ? $"zustand_ä0{state - 1}" : $"{state}x",
    ];

    [Fact]
    public void Names_layout_and_chunks_change_nothing() => Gen.Select(RandomSystem.All, Gen.Int[0, 3], Gen.Int[1, 300]).ForAll(200, test =>
    {
        var (random, nameOf) = (test.Item1, Namings[test.Item2]);
        var parts = random.Text(nameOf).Split('\n', 2);
        var body = test.Item3 % 2 == 0 ? parts[1].Replace(": ", "\t:\n").Replace(", ", " , # a: {\r\n\n").Replace(" + ", " +\n") : parts[1].Replace(", ", ",").Replace(": ", ":").TrimEnd();
        var file = Copar.Read($"# (\n{parts[0]} # [\n{body}", threads: 1 + (test.Item3 % 3), chunkSize: test.Item3);
        Assert.Equal(random.Blocks, Copar.Refine(file.System, Algorithm.Auto).Blocks);
        Assert.Equal(random.States.Select((_, state) => nameOf(state)), random.States.Select((_, state) => file.Names[state]));
    });

    [Fact]
    public void Letters_come_in_any_order() => Assert.Equal(
        [0, 0, 1],
        Copar.Blocks("(P X^2)^{a,b}\np: {a: {0: {}, 1: {r, r}}, b: {0: {p}, 1: {}}}\nq: {b: {1: {}, 0: {q}}, a: {1: {r}, 0: {}}}\nr: {b: {0: {}, 1: {r}}, a: {0: {p}, 1: {}}}"));

    [Theory]
    [InlineData("N + X\na: inj 1 5\nb: inj 2 a", 1)]
    [InlineData("N + X\na: inj 1 b\nb: inj 0 5", 0)]
    [InlineData("N + X\na: inj 1 a", 0)]
    [InlineData("X + N\na: inj 1 7", 0)]
    [InlineData("N + N\na: inj 1 (7)", 1)]
    public void The_base_of_inj_is_found_out(string text, int injectionBase) =>
        Assert.Equal(injectionBase, ((FunctorGen.Formats.Copar.CoparFile)Copar.Read(text)).InjectionBase);

    [Theory]
    [InlineData("", "test:1:1: the file is empty")]
    [InlineData("\n 2 × P Y\n", "test:2:8: 'Y' is no known functor")]
    [InlineData("s: {}", "test:1:1: the first line should give a functor")]
    [InlineData("P X\na: {a, b}", "test:2:8: in state 'a': there is no state 'b'")]
    [InlineData("P X\ns0: {s0}\ns1: {s2}", "test:3:6: in state 's1': there is no state 's2'")]
    [InlineData("P X\ns1: {s01}", "test:2:6: in state 's1': there is no state 's01'")]
    [InlineData("P X\na: {}\nb: {}\na: {}", "test:4:1: the state 'a' is defined twice")]
    [InlineData("P X\né: {é é}", "test:2:7: in state 'é': expected ',' or '}', but found 'é'")]
    [InlineData("P X\na: {a,\n\n", "test:2:7: in state 'a': expected the name of a state, but the file ends")]
    [InlineData("P X\na {a}", "test:2:3: in state 'a': expected ':'")]
    [InlineData("P X\na: {a}}", "test:2:7: expected the name of a state, but found '}'")]
    [InlineData("2 x X\na: (2, a)", "test:2:5: in state 'a': expected a number from 0 to 1")]
    [InlineData("2 x X\na: (1, a, a)", "test:2:9: in state 'a': expected ')'")]
    [InlineData("{f,n}\na: g", "test:2:4: in state 'a': expected one of f, n")]
    [InlineData("X^{a,b}\ns: {a: s}", "test:2:4: in state 's': the letter b is missing")]
    [InlineData("X^2\ns: {0: s, 1: s, 0: s}", "test:2:4: in state 's': the letter 0 is given twice")]
    [InlineData("X^2000000000\ns: {1: s}", "test:2:4: in state 's': the letter 0 is missing")]
    [InlineData("N + X\na: inj 0 1\nb: inj 2 a", "test:3:8: in state 'b': expected the number of a case, from 0 to 1")]
    [InlineData("N + X\na: inj 2 a\nb: inj 2 c", "test:3:10: in state 'b': there is no state 'c'")]
    [InlineData("R^X\na: {a: 0,5}", "test:2:11: in state 'a': expected ':' and a weight, but found '}'; if the comma between digits is a decimal comma")]
    public void A_mistake_names_its_place_and_cause(string text, string message) =>
        Assert.StartsWith(message, Assert.Throws<ModelFileException>(() => Copar.Read(text)).Message);

    [Fact]
    public void The_first_mistake_wins_on_any_thread()
    {
        var text = Copar.Lines("P X", 3000, state => state is 1000 or 1010 or 2500 ? "{s0" : "{s0}");
        var error = Assert.Throws<ModelFileException>(() => Copar.Read(text, threads: 3, chunkSize: 64));
        Assert.Equal((1003, 1, "s1001: {s0}\n^"), (error.Line, error.Column, error.Excerpt));
    }

    [Theory]
    [InlineData("2 x X")]
    [InlineData("{f,n} x X^{a,b}")]
    [InlineData("DX")]
    [InlineData("P(N x X)")]
    [InlineData("6 x P(Nx(DX))")]
    [InlineData("N × (Word, or)^(4×X×X)")]
    [InlineData("N x (N, max)^(4 x X^3)")]
    public void Usual_functors_get_a_generated_kernel(string functor) => Assert.NotNull(UsualShapes.Generated(UsualShapes.Layout(FunctorParser.Parse(functor))));

    [Fact]
    public void Each_generated_kernel_is_listed_under_its_own_layout() => Assert.All(
        typeof(UsualShapes).GetNestedTypes(System.Reflection.BindingFlags.NonPublic).Where(type => type.IsDefined(typeof(FunctorAttribute), false)),
        type =>
        {
            var functor = FunctorParser.Parse(((FunctorAttribute)type.GetCustomAttributes(typeof(FunctorAttribute), false)[0]).Expression!);
            Assert.Contains($"_{type.Name}_", UsualShapes.Generated(UsualShapes.Layout(functor))!.GetType().GenericTypeArguments[0].Name);
        });
}
