namespace PyAst.Parser.Tests.Sources;

public sealed class SourcePatchTests
{
    [Fact]
    public void Edits_are_made_by_their_place_and_insertions_in_their_order()
    {
        var patch = new SourcePatch(ParsedSource.From("a = 1\n"));

        patch.Replace(new SourceSpan(4, 1), "2");
        patch.Insert(5, ")");
        patch.Insert(4, "f");
        patch.Insert(4, "(");
        patch.Insert(0, "import f\n");

        Assert.Equal("import f\na = f(2)\n", patch.ToSource());
        Assert.Equal("--- a/x.py\n+++ b/x.py\n@@ -1 +1,2 @@\n-a = 1\n+import f\n+a = f(2)\n", patch.ToDiff("x.py"));
    }

    [Theory]
    [InlineData(0, 3)]
    [InlineData(3, 0)]
    [InlineData(3, 2)]
    [InlineData(6, 1)]
    public void An_overlap_or_a_span_past_the_end_is_refused(int start, int length)
    {
        var patch = new SourcePatch(ParsedSource.From("abcdef"));
        patch.Replace(new SourceSpan(2, 2), "");

        Assert.ThrowsAny<ArgumentException>(() => patch.Replace(new SourceSpan(start, length), "x"));
        Assert.Equal("abef", patch.ToSource());
    }

    [Fact]
    public void Changes_to_the_tree_are_kept_or_the_patch_refuses()
    {
        var file = ParsedSource.From("a = 1\nb = 2\n");
        var patch = new SourcePatch(file);
        patch.Replace(new SourceSpan(4, 1), "0o1");
        file.Root.Descendants<Expr.Name>().Last().Id = "c";
        Assert.Equal("a = 0o1\nc = 2\n", patch.ToSource());

        file.Root.Body = file.Root.Body[1..];

        Assert.Contains("line 1", Assert.Throws<InvalidOperationException>(patch.ToSource).Message);
    }

    [Fact]
    public void A_file_that_does_not_decode_is_not_overwritten()
    {
        var patch = new SourcePatch(ParsedSource.From([0x61, 0xFF]));
        Assert.Equal([0x61, 0xFF], patch.ToBytes());

        patch.Insert(0, "x");

        Assert.Throws<InvalidOperationException>(patch.ToBytes);
    }
}
