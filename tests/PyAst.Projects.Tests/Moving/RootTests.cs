namespace PyAst.Projects.Tests.Moving;

/// <summary>A file under two roots has two names, and a move must write the one that works.</summary>
public sealed class RootTests
{
    [Fact]
    public void A_package_that_imports_itself_through_a_namespace_is_moved_by_that_name() => Assert.Equal(
        "z/p/__init__.py: from z.p.b import f | z/p/b.py: def f(): pass",
        Texts.Show(
            Texts.Open("z/p/__init__.py: from z.p.a import f | z/p/a.py: def f(): pass").Move("z.p.a", "z.p.b")));

    [Theory]
    [InlineData("p.a", "from src.p.a import f", "refused: m.py:1: p.a is also called src.p.a: give --root")]
    [InlineData("p.a.f", "from src.p import a", "refused: m.py:1: p.a is also called src.p.a: give --root")]
    [InlineData("src.p.a", "from p.a import f", "refused: p.a is also called src.p.a: give --root")]
    [InlineData("p.a", "from p.a import f", "m.py: from p.b import f")]
    public void One_that_is_called_by_both_is_refused(string name, string user, string expected)
    {
        Project project = Texts.Open($"src/p/__init__.py: | src/p/a.py: def f(): pass | m.py: {user}");

        Assert.Contains(expected, Texts.Show(project.Move(name, name.Replace(".a", ".b"))));
    }
}
