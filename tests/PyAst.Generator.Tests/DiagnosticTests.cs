using Microsoft.CodeAnalysis.CSharp;

namespace PyAst.Generator.Tests;

public class DiagnosticTests
{
    [Theory]
    [InlineData("", "PYAST001 1:1 Expected 'module', but the file ends")]
    [InlineData("module {}", "PYAST001 1:8 Expected the module's name, but found '{'")]
    [InlineData("module M { a = A", "PYAST001 1:17 Expected '}', but the file ends")]
    [InlineData("module M { a = A } b", "PYAST001 1:18 Expected nothing after the module's end, but found '}'")]
    [InlineData("module M { a = A(int x int y) }", "PYAST001 1:24 Expected ',' or ')', but found 'int'")]
    [InlineData("module M { a = A(int x\n | B }", "PYAST001 2:2 Expected ',' or ')', but found '|'")]
    [InlineData("module M { a = A(int*? x) }", "PYAST001 1:22 Expected ',' or ')', but found '?'")]
    [InlineData("module M { a = A B }", "PYAST001 1:18 Expected '|', but found 'B'")]
    [InlineData("module M { a A }", "PYAST001 1:12 Expected '=' after 'a', or '|' before it")]
    [InlineData("module M { a = int }", "PYAST001 1:16 Expected a constructor, whose name starts with a capital")]
    [InlineData("module M { a = A; }", "PYAST001 1:17 Unexpected ';'")]
    [InlineData("module M { a = (int _x) }", "PYAST001 1:21 A name starts with a letter")]
    [InlineData("module M {\r\n a = A \u001b }", "PYAST001 2:8 Unexpected character U+001B")]
    [InlineData("module M { expr = A(exp x) }", "PYAST002 1:21 The type 'exp' is not defined; did you mean 'expr'?")]
    [InlineData("module M { a = A(quaternion x) }", "PYAST002 1:18 The type 'quaternion' is not defined; define it")]
    [InlineData("module M { a = A\n a = B }", "PYAST003 2:2 The type 'a' is also defined on line 1")]
    [InlineData("module M { a = A | B  b = B }", "PYAST003 1:27 The constructor 'B' is also defined on line 1")]
    [InlineData("module M { a = (int x, bool x) }", "PYAST003 1:29 The field 'x' is also defined on line 1")]
    [InlineData("module M { a = (int x) attributes (int x) }", "PYAST003 1:21 The field 'x' is also defined")]
    [InlineData("module M { a = (int a_b, int aB) }", "PYAST004 1:30 The field 'aB' and 'a_b' on line 1 are both 'AB'")]
    [InlineData("module M { a = (\nstring s -- since 2.0\n) }", "PYAST010 2:8 Code written before 2.0 gives no 's'")]
    [InlineData("module M { a = (List x) }", "PYAST002 1:17 The type 'List' is not defined; define it")]
    [InlineData("module M { a = (,) }", "PYAST001 1:17 Expected a field's type, but found ','")]
    [InlineData("modul M { a = A }", "PYAST001 1:1 Expected 'module', but found 'modul'")]
    [InlineData("a = A }", "PYAST001 1:7 Expected a type definition, as the file does not start with 'module'")]
    [InlineData("module A { a = X module B { }", "PYAST001 1:18 Expected '}', but found 'module'")]
    [InlineData("module A { } view C { %% }", "PYAST001 1:14 The view is not closed")]
    [InlineData("module A { }\nmodule A { }", "PYAST003 2:8 The module 'A' is also defined on line 1")]
    [InlineData("module A (imports Pso) { a = (Pso.t) } module Pos { }", "PYAST012 1:19 No .asdl file in")]
    [InlineData("module A { a = (B.t) }", "PYAST002 1:17 The type 'B.t' is not defined; write '(imports B)'")]
    [InlineData("module A (imports B) { a = (t) } module B { t = T }",
        "PYAST002 1:29 The type 't' is not defined; did you mean 'B.t'?")]
    [InlineData("module A (imports B) { a = (B.exrp) } module B { expr = T }",
        "PYAST002 1:29 The type 'B.exrp' is not defined; did you mean 'expr'?")]
    [InlineData("module M { a = (List[a] x, Dict[str, a] y) }", "PYAST001 1:17 A type with arguments, 'List[...]'")]
    [InlineData("module M { a = A %t | B %t  b = A | B }", "PYAST001 1:16 A shared variant, 'A %t', belongs to")]
    [InlineData("module M { use core value { t } a = (t) }", "PYAST001 1:12 A 'use' block")]
    [InlineData("module M { a = A generate [integers] }", "PYAST001 1:18 The clause 'generate [...]' belongs to")]
    public void A_fault_gives_one_located_error_and_none_from_the_compiler(string schema, string expected)
    {
        Outcome outcome = Project.Of(schema).Generate().AssertCompiles();
        Assert.StartsWith(expected, Assert.Single(outcome.Messages), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Namespace=a..b", "The Namespace 'a..b' is not a C# namespace")]
    [InlineData("Namespace=a { } class B", "is not a C# namespace")]
    [InlineData("Accessibility=private", "must be 'public' or 'internal'")]
    [InlineData("Types=span", "is not of the form")]
    [InlineData("Types=a=int", "Types binds 'a', which the schema defines")]
    [InlineData("Types=int=long, int=short", "Types binds 'int' twice")]
    [InlineData("Types=int=No.Such", "is not a type in this project")]
    [InlineData("Types=int=System.Tuple<Missing>", "is not a type in this project")]
    [InlineData("Types=int=int x; class B", "is not a type in this project")]
    [InlineData("Types=int=System.Span<int>", "a node cannot hold")]
    [InlineData("Types=int=Hidden", "is not public")]
    [InlineData("NullableItems=A.item", "is not a field with '*'; did you mean 'A.items'?")]
    public void A_bad_setting_is_reported_at_the_module(string setting, string expected)
    {
        Project project = Project.Of("module M { a = A(a* items, int n) }", setting) with { Code = "class Hidden { }" };
        string message = Assert.Single(project.Generate().AssertCompiles().Messages);
        Assert.StartsWith("PYAST005 1:8 ", message, StringComparison.Ordinal);
        Assert.Contains(expected, message, StringComparison.Ordinal);
    }

    [Fact]
    public void Several_faults_show_in_one_build_and_code_that_uses_the_rest_still_compiles()
    {
        Project project = Project.Of("""
            module M {
                a = A(int x;) | B(bol y)
                b = C(int z | D
                a = E
            }
            """) with
        { Code = "class User { object[] All() => new object[] { new App.M.A.ANode(1), new App.M.B.D() }; }" };
        Assert.Equal(
            ["PYAST001 2:16", "PYAST002 2:23", "PYAST001 3:17", "PYAST003 4:5"],
            project.Generate().AssertCompiles().Messages.Select(message => string.Join(' ', message.Split(' ')[..2])));
    }

    [Fact]
    public void A_schema_over_a_megabyte_is_refused()
    {
        string schema = "module M { a = A }".PadRight(1 << 20);
        Assert.Empty(Project.Of(schema).Generate().Messages);
        Assert.Equal("PYAST007", Assert.Single(Project.Of(schema + " ").Generate().Diagnostics).Id);
    }

    [Fact]
    public void Endless_faults_stop_at_a_hundred()
    {
        string noise = string.Concat(Enumerable.Repeat("$;", 100_000));
        Assert.Equal(100, Project.Of($"module M {{ {noise} }}").Generate().Diagnostics.Length);
    }

    [Fact]
    public void An_old_language_version_gives_one_error()
    {
        Outcome outcome = (Project.Of("module M { a = A }") with { Language = LanguageVersion.CSharp8 }).Generate();
        Assert.StartsWith(
            "PYAST006 1:8 The nodes need C# 9", Assert.Single(outcome.Messages), StringComparison.Ordinal);
        Assert.False(outcome.HasOutput);
    }

    [Fact]
    public void A_missing_runtime_gives_one_error()
    {
        Outcome outcome = (Project.Of("module M { a = A }") with { References = [] }).Generate();
        Assert.Equal("PYAST011", Assert.Single(outcome.Diagnostics).Id);
        Assert.False(outcome.HasOutput);
    }

    [Fact]
    public void The_second_schema_in_a_namespace_is_refused()
    {
        var project = new Project(new("b.asdl", "module M { b = B }"), new("a.asdl", "module M { a = A }"));
        var diagnostic = Assert.Single(project.Generate().AssertCompiles().Diagnostics);
        Assert.Equal(("PYAST004", "b.asdl"), (diagnostic.Id, diagnostic.Location.GetLineSpan().Path));
    }
}
