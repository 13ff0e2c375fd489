using PyAst.Projects.Tests.Finding;

namespace PyAst.Projects.Tests.Refactoring;

public sealed class ExtensionTests : ScratchFolder
{
    [Theory]
    [InlineData("p.cart\0total\0", "this extension may take 'total' from p.cart")]
    [InlineData("p.cart\0totals\0", "")]
    [InlineData("p.other\0total\0", "")]
    public void One_that_names_a_definition_and_its_module_is_a_doubt(string strings, string expected)
    {
        Write("p/__init__.py", "");
        Write("p/cart.py", "def total(): pass\n");
        Write("p/_fast.so", strings);
        var project = Project.Open(Root);

        RefactoringResult[] results =
            [project.Rename("p.cart.total", "sum_up"), project.Move("p.cart.total", "p.sums.total")];

        Assert.All(results, each => Assert.Equal(expected, string.Concat(each.Doubts.Select(doubt => doubt.Message))));
    }
}
