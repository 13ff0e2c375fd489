using static PyAst.Parser.Tests.Editing.LayoutTests;

namespace PyAst.Parser.Tests.Editing;

/// <summary>Edits so large that they take a second or two in linear time, and in quadratic time seem to hang.</summary>
public class GrowthTests
{
    private static readonly TimeSpan Hang = TimeSpan.FromMinutes(1);

    [Fact]
    public async Task A_patch_takes_its_edits_in_any_order()
    {
        const int Count = 500_000;
        string text = await Task.Run(() =>
        {
            var patch = new SourcePatch(ParsedSource.From(new string('a', Count)));
            for (int offset = Count - 1; offset >= 0; offset--)
                patch.Replace(new SourceSpan(offset, 1), "b");
            return patch.ToSource();
        }).WaitAsync(Hang);
        Assert.Equal(new string('b', Count), text);
    }

    [Fact]
    public async Task Many_definitions_go_above_many_comments()
    {
        const int Definitions = 10_000;
        string rest = Repeat("# c\n", 200_000) + "def g(): ...\n";
        string text = await Task.Run(() => Edit(rest, root =>
            root.Body = [.. Ast.Parse(Repeat("def f(): pass\n", Definitions)).Body, .. root.Body])).WaitAsync(Hang);
        Assert.Equal(Repeat("def f():\n    pass\n\n\n", Definitions) + rest, text);
    }

    [Fact]
    public async Task Many_edited_elifs_come_before_many_comments()
    {
        string Chain(string body) =>
            "if a: b\n" + Repeat($"elif a:\n    {body}\n", 2_000) + Repeat("    # c\n", 500_000);
        string text = await Task.Run(() => Edit(Chain("b"), root =>
        {
            foreach (Stmt.If branch in root.Walk<Stmt.If>().Skip(1))
                branch.Body[0] = new Stmt.Pass();
        })).WaitAsync(Hang);
        Assert.Equal(Chain("pass"), text);
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}
