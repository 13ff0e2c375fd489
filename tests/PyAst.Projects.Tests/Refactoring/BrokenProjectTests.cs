namespace PyAst.Projects.Tests.Refactoring;

/// <summary>Projects whose imports go in circles, or name modules that are not there.</summary>
public sealed class BrokenProjectTests
{
    private static readonly string[] Paths = ["a/__init__.py", "a/b/__init__.py", "a/f.py", "a/b/a.py", "b.py"];
    private static readonly string[] Words = ["a", "b", "f", "__all__"];
    private static readonly string[] Starts = ["", "", ".", ".", ".."];

    private static readonly string[] Lines =
    [
        "from {0} import *", "from {0} import *", "from {0} import {2}", "from {0} import {2} as {3}", "import {1}",
        "import {1} as {2}", "{2} = {1}", "{1}()", "class {2}({1}): pass", "if c: from {0} import {2}", "del {2}",
        "__all__ = {1}.__all__", "def {2}(): {1}",
    ];

    [Fact]
    public void Every_question_ends_and_a_refusal_changes_nothing()
    {
        var random = new Random(23);
        int done = 0;
        for (int round = 0; round < 200; round++)
        {
            Project project = Texts.Open("home.py: def f(): pass" + string.Concat(
                Paths.Select(path => $" | {path}: {Line()}⏎{Line()}⏎{Line()}")));
            foreach (ProjectModule module in project.Modules)
            {
                SourceFile file = project.OpenFile(module);
                foreach (Expr.Attribute node in file.Source.Root.Descendants<Expr.Attribute>())
                    Assert.NotEmpty(project.Resolve(file, node).ToString());
            }

            RefactoringResult[] results =
            [
                project.Rename("home.f", "b"), project.Rename("a.b.f", "g"),
                project.Move("home.f", "a.b.f"), project.Move("a.b", "c"),
            ];

            Assert.All(results, static each => Assert.True(each.Succeeded || each.Changes.IsEmpty));
            done += results.Count(static each => each.Succeeded);
        }

        Assert.InRange(done, 200, 700);

        string Name() => string.Join('.', random.GetItems(Words[..3], random.Next(1, 4)));

        string Line() => string.Format(
            null,
            random.GetItems(Lines, 1)[0],
            [random.GetItems(Starts, 1)[0] + Name(), Name(), .. random.GetItems(Words, 2)]);
    }
}
