using FunctorGen.Tests.Generator;

namespace FunctorGen.Tests.Library;

public partial class SortTests
{
    [Fact]
    public void A_book_with_many_authors_stays_one_book()
    {
        Book book = new() { Title = "t" }, twin = new() { Title = "t" };
        List<Author> authors = [.. Enumerable.Range(0, 100).Select(i => new Author { Name = $"n{i}", Books = { i < 50 ? book : twin } })];
        book.Authors.AddRange(authors);
        twin.Authors.AddRange(authors);
        var result = Author.Minimize(authors);
        var books = result.Of<Book>();
        Assert.Equal((100, 1), (result.BlockCount, books.BlockCount));
        Assert.Equal([book, twin], Assert.Single(books.Blocks));
        Assert.All(result.Quotient, author => Assert.Same(books.Quotient[0], Assert.Single(author.Books)));
        Assert.Equal(result.Quotient, books.Quotient[0].Authors);
        Assert.Equal(100, books.QuotientFrom(twin)[0].Authors.Count);
        Assert.Contains("Author, Book", Assert.Throws<InvalidOperationException>(result.Of<string>).Message);
    }

    [Fact]
    public void A_type_that_no_object_has_is_empty() => Assert.Empty(Author.Minimize([new()]).Of<Book>().Quotient);

    [Fact]
    public void A_difference_in_another_type_is_explained()
    {
        Author a = new() { Books = { new() { Title = "x" } } }, b = new() { Books = { new() { Title = "y" } } };
        Assert.Contains("Books[0].Title", Author.Minimize([a, b]).Explain(a, b)!.ToString());
    }

    [Fact]
    public void Types_may_be_in_other_assemblies_have_built_in_names_and_use_their_own_monoids()
    {
        var library = new Compiled(
            """
            [Monoid("Gcd")] public struct Gcd : IMonoid<long> { public long Zero => 0; public long Add(long x, long y) => y == 0 ? x : Add(y, x % y); }
            [Functor("Gcd^X")] public partial record B(List<(B, long)> Next);
            """,
            name: "Library");
        var user = new Compiled(
            """
            [Functor] public partial record A(B Inner)
            {
                public static int[] Run() => [.. Enum.GetValues<Algorithm>().Select(algorithm =>
                {
                    B end = new(Next: []);
                    return Minimize([new(new B([(end, 4), (end, 6)])), new(new B([(end, 2)])), new(new B([(end, 3)]))], new() { Algorithm = algorithm }).BlockCount;
                })];
            }
            [Functor("P @B")] public partial record Written(List<B> Inner);
            """,
            library);
        Assert.Equal([2, 2, 2], (int[])user.Load().GetType("A")!.GetMethod("Run")!.Invoke(null, null)!);
    }

    [Functor]
    private sealed partial class Author
    {
        public string Name { get; set; } = "";

        public List<Book> Books { get; } = [];
    }

    [Functor]
    private sealed partial class Book
    {
        public string Title { get; set; } = "";

        public List<Author> Authors { get; } = [];
    }
}
