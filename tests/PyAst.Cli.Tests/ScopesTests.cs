using System.Text.Json.Nodes;

namespace PyAst.Cli.Tests;

public class ScopesTests
{
    private const string Source =
        "import os.path\nclass C:\n  def f(a: int):\n    return [b for b in a], os\nlambda: c\n";

    [Fact]
    public void Scopes_are_drawn_with_their_variables()
    {
        const string Expected = """
            module
            │  os   import of os.path at 1; read at 4
            │  C    class at 2; never read
            │  int  built-in; read at 3
            │  c    undefined; read at 5
            ├─ class C, line 2
            │  │  f  function at 3; never read
            │  └─ function f, line 3
            │     │  a  parameter at 3; read at 4
            │     └─ comprehension, line 4
            │           b  loop target at 4; read at 4
            └─ lambda, line 5

            """;

        Assert.Equal(new Outcome(0, Expected, ""), Outcome.Of("scopes", Source));
    }

    [Fact]
    public void Json_has_each_scope_and_each_place()
    {
        JsonNode scopes = JsonNode.Parse(Outcome.Of("scopes --format json", Source).Output)!;

        JsonNode? expected = JsonNode.Parse("""
            {
              "name": "os", "kind": "defined", "qualified_name": "os",
              "bindings": [{ "kind": "import", "scope": 0, "line": 1, "col_offset": 7 }],
              "references": [{ "kind": "read", "scope": 3, "line": 4, "col_offset": 27 }]
            }
            """);
        Assert.True(JsonNode.DeepEquals(expected, scopes[0]!["variables"]![0]), scopes.ToString());
        Assert.Equal([null, 0, 1, 1, 3, 0], scopes.AsArray().Select(scope => (int?)scope!["parent"]));
    }

    [Fact]
    public void Deep_scopes_do_not_widen_the_drawing()
    {
        Outcome outcome = Outcome.Of("scopes", string.Concat(Enumerable.Repeat("lambda: ", 2000)) + "0");

        Assert.EndsWith("(2000) lambda, line 1\n", outcome.Output);
        Assert.All(outcome.Output.Split('\n'), line => Assert.InRange(line.Length, 0, 150));
    }
}
