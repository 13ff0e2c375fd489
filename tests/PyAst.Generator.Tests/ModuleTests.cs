using Microsoft.CodeAnalysis;

namespace PyAst.Generator.Tests;

public class ModuleTests
{
    [Theory]
    [InlineData("module B (imports A) { b = (A.t) }  module A { t = X | Y }", "App.B.B", "App.B.T")]
    [InlineData("module A { t = (int) }  module B (imports A alias Z) { b = (Z.t* z, B.b? b) }", "App.B.T")]
    [InlineData("module C (imports A imports B) { c = (A.t, B.t) } module A { t = X } module B { t = X }", "App.C.BT")]
    [InlineData("module C (import A, B) { t = X(A.t) | Y } module A { t = X(int) | Z } module B { }", "App.C.AT+X")]
    [InlineData("module A (imports B) { a = (B.b? b) }  module B (imports A) { b = (A.a) }", "App.A.A", "App.A.B")]
    [InlineData("module A { t = X }  module B { t = X }", "App.A.T", "App.B.T")]
    [InlineData("module B (imports A) { b = (float, A.float) }  module A { float = (int) }", "App.B.AFloat")]
    [InlineData("primitive P { nat word }  module A (imports P) { a = (P.nat, P.word) }", "App.A.A")]
    [InlineData("module <Top> { t = (int) }", "App.Top.T")]
    [InlineData("module M { # why\n t = (int x, float? y, node* z,) }", "App.M.T")]
    [InlineData("# Primitives\nword, int\n\nt = Say(word w) | Stop\narg = arg(int n)", "App.A.T+Say", "App.A.Arg")]
    [InlineData("t = (int x)", "App.A.T")]
    [InlineData("module M { view = (view? view)  primitive = (module module)  module = (int) }", "App.M.View")]
    public void A_file_gives_these_types(string schema, params string[] types)
    {
        Compilation compilation = Project.Of(schema).Generate().AssertClean().Compilation;
        Assert.All(types, type => Assert.NotNull(compilation.GetTypeByMetadataName(type)));
    }

    [Fact]
    public void Modules_import_across_files_and_share_their_settings()
    {
        var project = new Project(
            new("base.asdl", "module Base { pos = (span s) }", "Types=span=System.Guid"),
            new("one.asdl", "module One (imports Base) { a = (Base.pos) }", "Namespace=Lang"),
            new("two.asdl", "module Two (imports Base) { b = (Base.pos) }"))
        {
            Code = "class User { object[] All(Lang.Pos p) => new Lang.OneNode[] { new Lang.A(p), new Lang.B(p) }; }",
        };
        project.Generate().AssertClean();
    }

    [Theory]
    [InlineData("", "")]
    [InlineData("Namespace=Base", "Base.Pos, Base.BaseNode,")]
    public void Schemas_that_import_one_module_keep_their_namespaces(string setting, string types)
    {
        var project = new Project(
            new("aaa.asdl", "module Extra (imports Base) { c = (Base.pos) }"),
            new("base.asdl", "module Base { pos = (int line) }", setting),
            new("one.asdl", "module One (imports Base) { a = (Base.pos) }", "Namespace=First"),
            new("two.asdl", "module Two (imports Base) { a = (Base.pos) }", "Namespace=Second"))
        {
            Code = $$"""
                class User : System.Progress<({{types}}
                    First.OneNode, First.A, First.Pos, Second.TwoNode, Second.A, Second.Pos, App.Extra.C)> { }
                """,
        };
        project.Generate().AssertClean();
    }

    [Theory]
    [InlineData("include : b.asdl\nmodule A { a = (int) }")]
    [InlineData("include: ../lib/b-2.asdl\nmodule A { a = (B.b) }")]
    [InlineData("module A { a = (int) }\ninclude \"b.asdl\"")]
    public void An_include_line_is_one_error(string schema) => Assert.Contains(
        "An 'include' line", Assert.Single(Project.Of(schema).Generate().Messages), StringComparison.Ordinal);

    [Fact]
    public void Unrelated_modules_each_get_a_part_of_their_files_namespace()
    {
        Outcome outcome = Project.Of("module A { t = X }  module B { t = X }", "Namespace=N").Generate().AssertClean();
        Assert.NotNull(outcome.Compilation.GetTypeByMetadataName("N.B.T"));
    }

    [Fact]
    public void An_error_in_an_imported_file_is_reported_there()
    {
        var project = new Project(
            new("a.asdl", "module A (imports B) { a = (B.b) }"), new("b.asdl", "module B {\n b = (a x) }"));
        Diagnostic error = Assert.Single(project.Generate().AssertCompiles().Diagnostics);
        Assert.Equal("b.asdl: (1,6)-(1,7)", error.Location.GetLineSpan().ToString());
    }

    [Fact]
    public void An_import_that_two_files_could_serve_is_an_error()
    {
        var project = new Project(
            new("a.asdl", "module A (imports B) { }"),
            new("b.asdl", "module B { }"),
            new("c.asdl", "module B { }"));
        Assert.Equal(
            "PYAST012 1:19 Several files have a module 'B': b.asdl, c.asdl",
            Assert.Single(project.Generate().AssertCompiles().Messages));
    }

    [Fact]
    public void Views_are_skipped_with_one_note_and_lines_are_still_counted()
    {
        Outcome outcome = Project.Of("""
            module A { t = (int) }
            view C {
                A.t <= { writer : }odd{{ "text
                         reader : f }
                }
                -- }
                module A <= prologue %%
                  printf("%%}");
            %%
            }
            view Java { }
            module B { u = (nothing) }
            """).Generate().AssertCompiles();
        Assert.Equal(["PYAST013 2:1", "PYAST002 12:17"], outcome.Messages.Select(message => message.Split(" The")[0]));
        Assert.Equal(DiagnosticSeverity.Info, outcome.Diagnostics[0].Severity);
    }

    [Fact]
    public void A_referenced_assembly_can_serve_for_modules_that_import_each_other()
    {
        const string Schema = "module B (imports A) { t = X(A.t) | Y }  module A { t = X | Z(int) }";
        MetadataReference library = (Project.Of(Schema, "Namespace=Lib") with { Name = "Library" }).Generate().Emit();
        Outcome outcome = (Project.Of(Schema) with { References = [Project.Runtime, library] }).Generate();
        Assert.Equal("PYAST008", Assert.Single(outcome.Diagnostics).Id);
    }
}
