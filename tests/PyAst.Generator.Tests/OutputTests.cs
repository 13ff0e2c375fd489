using Microsoft.CodeAnalysis;

namespace PyAst.Generator.Tests;

public class OutputTests
{
    [Theory]
    [InlineData("module M { }")]
    [InlineData("\uFEFFmodule M\r\n{\r\n  a = A(int x) -- why\r\n}\r\n")]
    [InlineData("module System { object = (string string, int int, bool? class, object* params, int this) }")]
    [InlineData("module M { node_kind = NodeKind | B  m_node = (int descriptor, int to_string, node_kind node_kind) }")]
    [InlineData("module M { t = T(t t) | Range(int range) | Lineno | Equals attributes (int lineno, t? equals) }")]
    [InlineData("module M { range = (int a) attributes (int lineno)  list = (list? next, list* rest) }")]
    [InlineData("module M { a = Arg(int x) | Other  arg = (int arg)  b = A(a a) }")]
    [InlineData("module M { module = (int version, int attributes)  attributes = X | Y  größe = (int 値) }")]
    [InlineData(
        "module M { e = A | B  p = (e? a, e?* b, int?* c, bytes? d, string?* f) attributes (e g, p* h, string i) }")]
    [InlineData("module M { -- */ </summary> & `a` \u2028 class X { \0 \ud83d\ude00 \n\n a = A -- `\"\\ \u0085 }\n}")]
    public void An_odd_schema_compiles_without_a_warning(string schema) => Project.Of(schema).Generate().AssertClean();

    [Fact]
    public void The_oldest_dialect_compiles_and_its_clash_gets_a_suffix()
    {
        Project project = Project.Of(AsdlFile.Stored("Python27"), "NullableItems=Dict.keys") with
        {
            Code = """
                using App.Python;
                class User
                {
                    object Slice() => new Slice.SliceNode(step: new Expr.Num(2) { Lineno = 1 });
                    object Dict() => new Expr.Dict(new Expr?[] { null });
                }
                """,
        };
        project.Generate().AssertClean();
    }

    [Theory]
    [InlineData("p = (int, string)", "Int String")]
    [InlineData("p = (int, int, int int1)", "Int2 Int3 Int1")]
    [InlineData("p = (identifier p)", "Identifier")]
    [InlineData("p = (int p, int int)", "PField Int")]
    [InlineData("p = (int descriptor, int descriptor_field)", "DescriptorField2 DescriptorField")]
    [InlineData("p = (int decorator_list, int orelse, int range)", "DecoratorList Orelse Range")]
    public void Properties_have_the_documented_names(string definition, string expected)
    {
        Compilation compilation = Project.Of($"module M {{ {definition} }}").Generate().AssertClean().Compilation;
        Assert.Equal(
            expected.Split(' '),
            compilation.GetTypeByMetadataName("App.M.P")!.GetMembers().OfType<IPropertySymbol>()
                .Where(property => !property.IsOverride).Select(property => property.Name));
    }

    [Fact]
    public void Settings_choose_the_namespace_the_accessibility_and_the_types()
    {
        Project project = Project.Of(
            "module M { p = (span a, span? b, pair* c, int d) attributes (int lineno, span e) }",
            "Namespace=My.event",
            "Accessibility=internal",
            "Types=span=Span, pair=System.Tuple<int, string>, int=long") with
        {
            Code = """
                struct Span { }
                class User
                {
                    object New(System.Tuple<int, string>[] pairs) => new My.@event.P(new Span(), null, pairs, 1L << 40);
                }
                """,
        };
        INamedTypeSymbol type = project.Generate().AssertClean().Compilation.GetTypeByMetadataName("My.event.P")!;
        Assert.Equal(Accessibility.Internal, type.DeclaredAccessibility);
    }

    [Fact]
    public void Every_type_that_a_user_can_name_is_marked_as_generated()
    {
        Compilation compilation = Project.Of("module M { a = A | B(e)  e = X  p = (int) }").Generate().Compilation;
        INamedTypeSymbol sum = compilation.GetTypeByMetadataName("App.M.A")!;
        Assert.All(
            sum.ContainingNamespace.GetTypeMembers().Concat(sum.GetTypeMembers()),
            type => Assert.Single(type.GetAttributes(), mark => mark.AttributeClass!.Name == "GeneratedCodeAttribute"));
    }

    [Fact]
    public void Comments_become_documentation()
    {
        Outcome outcome = Project.Of("""
            module M {
                -- Not about anything.

                a = -- A sum.
                    -- Less: `a < b`.
                    -- x: The left.
                    Less(int x,
                         int y) -- The right.
                  | More -- Greater.
            }
            """).Generate().AssertClean();
        string Doc(ISymbol symbol) => symbol.GetDocumentationCommentXml()!.Split("<summary>")[1].Split("</summary>")[0];
        Assert.Equal("A sum.", Doc(outcome.Member("App.M.A", "Less").ContainingType));
        Assert.Equal("Less: <c>a &lt; b</c>.", Doc(outcome.Member("App.M.A", "Less")));
        Assert.Equal("The left.", Doc(outcome.Member("App.M.A+Less", "X")));
        Assert.Equal("The right.", Doc(outcome.Member("App.M.A+Less", "Y")));
        Assert.Equal("Greater.", Doc(outcome.Member("App.M.A", "More")));
    }

    [Fact]
    public void Later_additions_keep_old_numbers_and_old_constructors()
    {
        Project project = Project.Of("""
            module M {
                op = Add
                   | Pow -- since 3.16
                   | Sub
                expr =
                    Newest -- since 3.100
                  | Newer -- since 3.16
                    -- flag: since 3.16
                    -- extra: since 3.17
                  | Call(expr func, int flag, expr* args, expr? extra)
                last = (op op)
            }
            """) with
        {
            Code = """
                using App.M;
                class User
                {
                    object[] Make(Expr f, Expr[] args) =>
                        new[] { new Expr.Call(f), new(f, args), new(f, args: args), new(f, args, 1), new(f, extra: f) };
                }
                """,
        };
        Outcome outcome = project.Generate().AssertClean();
        string[] ByNumber(string name) =>
        [
            .. outcome.Compilation.GetTypeByMetadataName(name)!.GetMembers().OfType<IFieldSymbol>()
                .OrderBy(member => member.ConstantValue).Select(member => member.Name),
        ];
        Assert.Equal(["Add", "Sub", "Pow"], ByNumber("App.M.Op"));
        Assert.Equal(["Call", "Last", "Newer", "Newest"], ByNumber("App.M.NodeKind"));
        Assert.Equal(
            [2, 3, 4],
            outcome.Compilation.GetTypeByMetadataName("App.M.Expr+Call")!.InstanceConstructors
                .Select(constructor => constructor.Parameters.Length).Order());
    }
}
