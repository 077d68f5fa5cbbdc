using System.Text.RegularExpressions;
using Microsoft.OpenApi;
using Samples.OpenApi;

namespace FunctorGen.Tests.RealCode;

public class OpenApiTests
{
    /// <summary>No two mean the same. A # stands for a reference to the schema that it names.</summary>
    private static readonly string[] Different =
    [
        "{}", "{'type':'string'}", "{'type':'integer'}", "{'type':['string','null']}", "{'format':'date'}",
        "{'pattern':'a'}", "{'const':'1'}", "{'enum':[1]}", "{'enum':['1']}", "{'default':1}",
        "{'default':{'title':1}}", "{'default':{'title':2}}", "{'minimum':1}", "{'minimum':1.00000000000000000001}",
        "{'maximum':1}", "{'exclusiveMinimum':1}", "{'exclusiveMaximum':1}", "{'multipleOf':2}", "{'minLength':1}",
        "{'maxLength':1}", "{'minItems':1}", "{'maxItems':1}", "{'uniqueItems':true}", "{'minProperties':1}",
        "{'maxProperties':1}", "{'required':['a']}", "{'dependentRequired':{'a':['b']}}", "{'readOnly':true}",
        "{'writeOnly':true}", "{'deprecated':true}", "{'xml':{'name':'a'}}", "{'x-own':1}", "{'unheardOf':1}",
        "{'items':#Text}", "{'items':#Number}", "{'prefixItems':[#Text,#Number]}", "{'prefixItems':[#Number,#Text]}",
        "{'contains':#Text}", "{'properties':{'a':#Text}}", "{'properties':{'description':#Text}}",
        "{'properties':{'description':#Number}}", "{'patternProperties':{'a':#Text}}", "{'additionalProperties':#Text}",
        "{'additionalProperties':false}", "{'propertyNames':#Text}", "{'allOf':[#Text]}", "{'anyOf':[#Text]}",
        "{'oneOf':[#Text]}", "{'not':#Text}", "{'if':#Text}", "{'then':#Text}", "{'else':#Text}",
        "{'dependentSchemas':{'a':#Text}}", "{'unevaluatedProperties':false}",
        "{'$ref':'#/components/schemas/Text','maxLength':3}",
    ];

    /// <summary>Microsoft.OpenApi reads each of these as one of the above.</summary>
    private static readonly string[] LostInReading =
        ["{'const':1}", "{'enum':[]}", "{'$ref':'#/components/schemas/Text','unheardOf':1}"];

    [Fact]
    public void Schemas_merge_when_reflection_finds_them_alike()
    {
        var document = Parse(Schemas.ForumJson);
        var (originals, schemas) = (document.Components!.Schemas!, SchemaGraph.Read(document));
        var result = Schema.Minimize(schemas.Values);
        Assert.All(originals.Keys.SelectMany(_ => originals.Keys, (left, right) => (left, right)), pair =>
        {
            var areAlike = SchemaJudge.AreAlike(originals[pair.left], originals[pair.right]);
            Assert.Equal(areAlike, result.AreEquivalent(schemas[pair.left], schemas[pair.right]));
            Assert.Equal(areAlike, Bisimulation.Comparer<Schema>().Equals(schemas[pair.left], schemas[pair.right]));
        });
        Assert.Equal(
            ["Text", "Address BillingAddress", "ForeignAddress", "User Author", "Team Group", "Comment Post Reply", "Review"],
            schemas.Keys.GroupBy(name => result.BlockOf(schemas[name])).Select(names => string.Join(' ', names)));
    }

    [Fact]
    public void The_quotient_rolls_an_unrolled_tree_up()
    {
        var post = Schema.Minimize([SchemaGraph.Read(Parse(Schemas.ForumJson))["Post"]]).Quotient[0];
        Assert.Same(post, post.Subschemas["properties/replies"].Subschemas["items"]);
    }

    [Fact]
    public void Every_keyword_keeps_schemas_apart_and_lets_copies_merge() =>
        AssertOnlyCopiesMerge(Different, json => SchemaGraph.Read(Parse(json)));

    [Fact]
    public void The_text_keeps_apart_what_the_reader_loses() =>
        AssertOnlyCopiesMerge([.. Different, .. LostInReading], SchemaGraph.Read);

    [Fact]
    public void Words_for_readers_are_ignored() => Assert.True(Merge(
        "{'type':'string'}",
        "{'type':'string','title':'a','description':'b','example':'c','examples':['d'],'externalDocs':{'url':'e'},'$comment':'f'}"));

    [Fact]
    public void Names_count_where_a_discriminator_uses_them()
    {
        Assert.False(Merge("{'allOf':[#Pet]}", "{'allOf':[#Pet]}"));
        static string ListOf(string name) => $"{{'items':{{'oneOf':[#{name}],'discriminator':{{'propertyName':'kind'}}}}}}";
        Assert.False(Merge(ListOf("Text"), ListOf("Word")));
        Assert.True(Merge(ListOf("Text"), ListOf("Text")));
    }

    [Theory]
    [InlineData("{'$ref':'other.json'}")]
    [InlineData("{'$ref':'#/components/schemas/Pet/properties/kind'}")]
    [InlineData("#S0")]
    [InlineData("{'x-own':#Text}")]
    [InlineData("{'$dynamicRef':'#node'}")]
    public void A_reference_that_cannot_be_followed_is_refused(string schema) =>
        Assert.Throws<NotSupportedException>(() => SchemaGraph.Read(DocumentOf([schema])));

    private static void AssertOnlyCopiesMerge(string[] sources, Func<string, Dictionary<string, Schema>> read)
    {
        var schemas = read(DocumentOf([.. sources, .. sources]));
        var result = Schema.Minimize(schemas.Values);
        var blocks = Enumerable.Range(0, 2 * sources.Length)
            .GroupBy(index => result.BlockOf(schemas[$"S{index}"]), index => sources[index % sources.Length]);
        Assert.Equal(sources.Select(source => $"{source} {source}"), blocks.Select(block => string.Join(' ', block)));
    }

    private static bool Merge(string left, string right)
    {
        var schemas = SchemaGraph.Read(DocumentOf([left, right]));
        return Schema.Minimize(schemas.Values).AreEquivalent(schemas["S0"], schemas["S1"]);
    }

    private static OpenApiDocument Parse(string json)
    {
        var (document, diagnostic) = OpenApiDocument.Parse(json, "json");
        Assert.Empty(diagnostic!.Errors);
        return document!;
    }

    private static string DocumentOf(string[] schemas)
    {
        var json = $$"""
            { 'openapi': '3.1.0', 'info': { 'title': 'Test', 'version': '1' }, 'paths': {}, 'components': { 'schemas': {
                'Text': { 'type': 'string' }, 'Word': { 'type': 'string' }, 'Number': { 'type': 'number' },
                'Pet': { 'required': ['kind'], 'properties': { 'kind': #Text }, 'discriminator': { 'propertyName': 'kind' } },
                {{string.Join(", ", schemas.Select((schema, index) => $"'S{index}': {schema}"))}} } } }
            """;
        return Regex.Replace(json, @"#([A-Z]\w*)", "{'$$ref':'#/components/schemas/$1'}").Replace('\'', '"');
    }
}
