using PyAst.Projects.Tests.Finding;

namespace PyAst.Projects.Tests.Refactoring;

public sealed class ExtensionTests : ScratchFolder
{
    [Theory]
    [InlineData("p", "cart\0total\0", "this extension may take 'total' from p.cart")]
    [InlineData("p", "p.cart\0totals\0", "")]
    [InlineData("p", "p.other\0total\0", "")]
    [InlineData("q", "p.cart\0total\0", "this extension may take 'total' from p.cart")]
    [InlineData("q", "cart\0total\0", "")]
    public void One_that_names_a_definition_and_its_module_is_a_doubt(string package, string strings, string expected)
    {
        Write("p/__init__.py", "");
        Write("q/__init__.py", "");
        Write("p/cart.py", "def total(): pass\n");
        Write($"{package}/_fast.so", strings);
        var project = Project.Open(Root);

        RefactoringResult[] results =
            [project.Rename("p.cart.total", "sum_up"), project.Move("p.cart.total", "p.sums.total")];

        Assert.All(results, each => Assert.Equal(expected, string.Concat(each.Doubts.Select(doubt => doubt.Message))));
    }

    [Fact]
    public void A_change_to_a_file_that_is_also_built_is_a_doubt()
    {
        Write("p/__init__.py", "");
        Write("p/cart.py", "def total(): pass\n");
        Write("p/fast.py", "from .cart import total\n");
        Write("p/fast.abi3.so", "compressed");

        ProjectNote doubt = Assert.Single(Project.Open(Root).Rename("p.cart.total", "sum_up").Doubts);

        Assert.Equal("this would change, and Python loads fast.abi3.so in its place", doubt.Message);
    }

    [Theory]
    [InlineData("from .f import *", "p.g", "p.f.g")]
    [InlineData("from .f import *", "p.f.g", "p.f.g")]
    [InlineData("from os import *", "p.f.g", "p.f.g")]
    [InlineData("from .f import f", "p.f", "p.f.f")]
    public void What_a_package_takes_from_one_is_outside_the_project(string code, string name, string expected)
    {
        Write("p/__init__.py", code);
        Write("p/f.so", "");

        Definition? found = Project.Open(Root).Resolve(name).Definition;

        Assert.Equal(new Definition(DefinitionKind.Outside, null, expected), found);
    }

    [Theory]
    [InlineData("p.*")]
    [InlineData("p./f")]
    [InlineData("p.f\0")]
    public void A_name_is_not_a_pattern_for_its_file(string name)
    {
        Write("p/__init__.py", "");
        Write("p/f.so", "");

        Assert.Empty(Project.Open(Root).Resolve(name).Definitions);
    }
}
