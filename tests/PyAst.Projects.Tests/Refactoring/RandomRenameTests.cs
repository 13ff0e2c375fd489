namespace PyAst.Projects.Tests.Refactoring;

/// <summary>A rename's check looks only at names with the old or the new word. This looks at every name.</summary>
public sealed class RandomRenameTests
{
    private static readonly string[] Words = ["f", "g", "h", "len"];

    private static readonly string[] Lines =
    [
        "def {1}(): {2}", "{1} = {2}", "from {0} import {1}", "from {0} import {1} as {2}", "from {0} import *",
        "import {0}⏎{0}.{1}", "import {0} as {1}⏎{1}.{2}", "{1}", "def k({1}): {2}", "class C: {1} = {2}",
        "def k():⏎ from {0} import {1} as {2}⏎ {2}", "if c: from {0} import {1}", "__all__ = ['{1}']",
    ];

    [Fact]
    public void After_a_rename_every_name_has_the_definition_that_it_had()
    {
        var random = new Random(22);
        (int done, int refused) = (0, 0);
        for (int round = 0; round < 300; round++)
        {
            string Line(int module) => string.Format(
                null, random.GetItems(Lines, 1)[0], [$"m{random.Next(module)}", .. random.GetItems(Words, 2)]);
            string files = "m0.py: def f(): pass⏎def h(): f" + string.Concat(Enumerable.Range(1, 3).Select(
                module => $" | m{module}.py: {Line(module)}⏎{Line(module)}⏎{Line(module)}"));
            Project project = Texts.Open(files);

            RefactoringResult result = project.Rename("m0.f", random.GetItems(["g", "len", "fresh"], 1)[0]);

            (done, refused) = result.Succeeded ? (done + 1, refused) : (done, refused + 1);
            Assert.True(
                Meanings(project).SequenceEqual(Meanings(project.With(result.Changes))),
                $"{files}\n{Texts.Show(result)}");
        }

        Assert.True(done > 100 && refused > 20, $"{done} done, {refused} refused");
    }

    /// <summary>A definition is told by its line, which a rename keeps.</summary>
    private static IEnumerable<string> Meanings(Project project) =>
        from module in project.Modules.OrderBy(each => each.FullName, StringComparer.Ordinal)
        let file = project.OpenFile(module)
        from node in file.Source.Root.Descendants<Expr>()
        where node is Expr.Name { Ctx: ExprContext.Load } or Expr.Attribute
        select string.Join(' ', project.Resolve(file, node).Definitions
            .Select(each => each.Module is null ? each.Name : $"{each.Module}:{each.Line}")
            .Order(StringComparer.Ordinal));
}
