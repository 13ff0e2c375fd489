using System.Text.Json.Nodes;

namespace PyAst.Samples.Tests;

public sealed class ShortSampleTests : Sandbox
{
    [Theory]
    [InlineData("y = f( x.a )  # sum\ndel y\n", "data['y'] = data['f']( data['x'].a )  # sum\ndel data['y']\n")]
    [InlineData("n: t = (m := k)\ntype T = u\n", "data['n']: data['t'] = (m := data['k'])\ntype T = data['u']\n")]
    [InlineData("match v:\n case A(b.c): f'{w}'\n", "match data['v']:\n case A(b.c): f'{data[\"w\"]}'\n")]
    public void RewriteName_rewrites_each_name_that_may_be_a_subscript(string source, string expected)
    {
        Write("a.py", source);

        Assert.Equal(new Outcome(0, expected, ""), Run("RewriteName", "a.py"));
    }

    [Fact]
    public void Signatures_describes_each_function()
    {
        Write(
            "a.py", "class A:\n @cache\n async def f[T](x: T, /, *, y='a') -> int:\n  'Doc.'\n  def g(): '\\ud800'\n");

        JsonNode functions = JsonNode.Parse(Run("Signatures", "a.py").Output)!;

        JsonNode? expected = JsonNode.Parse("""
            {
              "file": "a.py", "line": 3, "name": "f", "qualname": "A.f", "async": true,
              "decorators": ["cache"], "type_params": ["T"], "returns": "int", "docstring": "Doc.",
              "parameters": [
                { "name": "x", "kind": "positional_only", "annotation": "T", "default": null },
                { "name": "y", "kind": "keyword_only", "annotation": null, "default": "'a'" }
              ]
            }
            """);
        Assert.True(JsonNode.DeepEquals(expected, functions[0]), functions.ToString());
        Assert.Equal("A.f.<locals>.g", (string?)functions[1]!["qualname"]);
    }

    [Theory]
    [InlineData(1, "'<f8'", "(3, 4)", "\"<f8\"", "[3,4]")]
    [InlineData(1, "'<i4'", "(3L, 4L)", "\"<i4\"", "[3,4]")]
    [InlineData(1, "'<i4'", "(3L,4L)", "\"<i4\"", "[3,4]")]
    [InlineData(1, "[('a 1L,', '<i4', 2L)]", "(3L ,)", "[[\"a 1L,\",\"<i4\",2]]", "[3]")]
    [InlineData(2, "[('x', '<f4', (2,))]", "()", "[[\"x\",\"<f4\",[2]]]", "[]")]
    [InlineData(3, "[('\u00c3\u00a9', '|b1')]", "(1,)", "[[\"\u00e9\",\"|b1\"]]", "[1]")]
    public void NpyHeader_reads_each_version(
        int version, string descr, string shape, string descrJson, string shapeJson)
    {
        string header = $"{{'descr': {descr}, 'fortran_order': False, 'shape': {shape}, }}   \n";
        Write("a.npy", $"\u0093NUMPY{(char)version}\0{(char)header.Length}\0{(version > 1 ? "\0\0" : "")}{header}data");

        string output = Run("NpyHeader", "a.npy").Output;

        string expected = $$"""{"descr": {{descrJson}}, "fortran_order": false, "shape": {{shapeJson}}}""";
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(expected), JsonNode.Parse(output)), output);
    }

    [Theory]
    [InlineData("NpyHeader", "", "does not start with")]
    [InlineData("NpyHeader", "\u0093NUMPY\u0001\0\u0040\0{", "cut short")]
    [InlineData("NpyHeader", "\u0093NUMPY\u0002\0\u00ff\u00ff\u00ff\u00ff", "claims 4294967295 bytes")]
    [InlineData("NpyHeader", "\u0093NUMPY\u0001\0\u0003\0f()", "malformed")]
    [InlineData("NpyHeader", "\u0093NUMPY\u0001\0\u0002\0{}", "not a dict of")]
    [InlineData("RewriteName", "x = = 1", "input:1:5: SyntaxError")]
    [InlineData("Signatures", "x = = 1", "input:1:5: SyntaxError")]
    public void A_bad_file_is_explained(string sample, string content, string message)
    {
        Write("input", content);

        Outcome outcome = Run(sample, "input");

        Assert.Equal(1, outcome.Status);
        Assert.Contains(message, outcome.Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("NpyHeader")]
    [InlineData("RewriteName")]
    [InlineData("Signatures")]
    public void A_missing_file_exits_with_2(string sample) => Assert.Equal(2, Run(sample, "missing").Status);
}
