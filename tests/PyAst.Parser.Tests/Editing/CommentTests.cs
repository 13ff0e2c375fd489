using PyAst.Editing;
using static PyAst.Parser.Tests.Editing.LayoutTests;

namespace PyAst.Parser.Tests.Editing;

/// <summary>Comments through the API, and nodes from other sources.</summary>
public class CommentTests
{
    [Theory]
    [InlineData("if a:\r\n\t# old\r\n\tx", "if a:\r\n\t# one\r\n\t#\r\n\t# import os\r\n\t#: two\r\n\tx")]
    [InlineData("#!/bin/sh\nx\n", "#!/bin/sh\n# one\n#\n# import os\n#: two\nx\n")]
    [InlineData("f(\n  a,\n  # old\n  x,\n)", "f(\n  a,\n  # one\n  #\n  # import os\n  #: two\n  x,\n)")]
    [InlineData("# on f\nf('''\n''', \\\n x)", "# on f\n# one\n#\n# import os\n#: two\nf('''\n''', \\\n x)")]
    public void Each_line_of_a_leading_comment_is_a_comment(string text, string expected) =>
        Assert.Equal(expected, Write(text, file => file.SetLeadingComments(X(file), "one\n\rimport os", "#: two")));

    [Theory]
    [InlineData("x", "x  # c")]
    [InlineData("x    # old\n", "x    # c\n")]
    [InlineData("f(x,\n  y)  # old\n", "f(x,  # c\n  y)  # old\n")]
    [InlineData("x + \\\n  '''\n'''\n", "x + \\\n  '''\n'''  # c\n")]
    [InlineData("f'''{x}\n'''\n", "f'''{x}\n'''  # c\n")]
    public void A_trailing_comment_goes_on_the_first_line_that_can_have_one(string text, string expected) =>
        Assert.Equal(expected, Write(text, file => file.SetTrailingComment(X(file), "c")));

    [Fact]
    public void Comments_can_be_added_to_and_removed()
    {
        const string Text = "a\n\n# free\n\n# old\n@d\ndef f(\n):  # end\n    pass\n";
        Assert.Equal("a\n\n# free\n\n# old\n# new\n@d\ndef f(\n):  # end  # noqa\n    pass\n", Write(Text, file =>
        {
            file.AddLeadingComment(file.Root.Body[1], "new");
            file.AddTrailingComment(file.Root.Body[1], "noqa");
        }));
        Assert.Equal("a\n\n# free\n\n@d\ndef f(\n):\n    pass\n", Write(Text, file =>
        {
            file.SetLeadingComments(file.Root.Body[1]);
            file.SetTrailingComment(file.Root.Body[1], null);
        }));
    }

    [Fact]
    public void New_and_moved_nodes_take_comments() =>
        Assert.Equal("# new\nif b:  # why\n    a  # moved\n", Write("a  # old\n", file =>
    {
        var branch = new Stmt.If(Name("b"), file.Root.Body);
        file.SetLeadingComments(branch, "new");
        file.SetTrailingComment(branch, "why");
        file.SetTrailingComment(branch.Body[0], "moved");
        file.Root.Body = [branch];
    }));

    [Theory]
    [InlineData("a\nimport os")]
    [InlineData("a\rimport os")]
    [InlineData("a\0")]
    public void A_trailing_comment_that_would_leave_its_line_is_refused(string comment) =>
        Assert.Throws<ArgumentException>(() => Write("x", file => file.SetTrailingComment(X(file), comment)));

    [Fact]
    public void Kept_comments_outlast_their_code()
    {
        Assert.Equal("# one\n# two\ny = z  # three\n", Write("y = f(a,  # one\n  # two\n  b)  # three\n", file =>
        {
            var y = (Stmt.Assign)file.Root.Body[0];
            file.KeepComments(y.Value);
            y.Value = Name("z");
        }));
        Assert.Equal("a\n# one\n# two\nb\n", Write("a\nif x:  # one\n    x\n    # two\nb\n", file =>
        {
            file.KeepComments(file.Root.Body[1]);
            file.Root.Body = [file.Root.Body[0], file.Root.Body[2]];
        }));
    }

    [Fact]
    public void Kept_comments_stay_in_order_around_what_is_left() => Assert.Equal(
        "while b:  # one\n    # two\n    a\n    # three\n    # four\nc\n",
        Write("try:  # one\n    # two\n    a\nexcept E:  # three\n    # four\n    pass\nc\n", file =>
        {
            file.KeepComments(file.Root.Body[0]);
            file.Root.Body[0] = new Stmt.While(Name("b"), ((Stmt.Try)file.Root.Body[0]).Body);
        }));

    [Fact]
    public void An_adopted_statement_keeps_its_spelling_in_the_files_indentation_and_line_ends()
    {
        var other =
            ParsedSource.From("# on f\ndef f( a ):  # one\n    b = 0xFF\n\n    # two\n    return r'''\n x'''\n");
        Assert.Equal(
            "class C:\r\n\ta\r\n\r\n\t# on f\r\n\tdef f( a ):  # one\r\n"
            + "\t\tb = 0xFF\r\n\r\n\t\t# two\r\n\t\treturn r'''\r\n x'''\r\n",
            Write("class C:\r\n\ta\r\n", file =>
            {
                var type = (Stmt.ClassDef)file.Root.Body[0];
                type.Body = [.. type.Body, file.Adopt(other.Root.Body[0], other)];
            }));
        Assert.Equal(other.Text, other.ToSource());
    }

    [Theory]
    [InlineData(false, "y = g( 1+2 , 0o7, 'a')  # c\n")]
    [InlineData(true, "y = g( 1+2 , 0o7, \"a\")  # c\n")]
    public void An_adopted_node_can_hold_nodes_of_the_file(bool restyle, string expected) => Assert.Equal(
        expected,
        Write("y = 1+2  # c\n", file =>
        {
            var template = ParsedSource.From("g( hole , 0o7, 'a')");
            var y = (Stmt.Assign)file.Root.Body[0];
            Expr.Call call = file.Adopt(template.Root.Descendants<Expr.Call>().Single(), template, restyle);
            (call.Args[0], y.Value, file.Style.Quotes) = (y.Value, call, QuoteStyle.Double);
        }));

    [Fact]
    public void An_adopted_item_keeps_the_comments_of_its_line() => Assert.Equal(
        "from m import (\n    a,\n    # on b\n    b,  # noqa\n)\n",
        Write("from m import (\n    a,\n)\n", file =>
        {
            var other = ParsedSource.From("from n import (\n  # on b\n  b,  # noqa\n)");
            var import = (Stmt.ImportFrom)file.Root.Body[0];
            import.Names = [.. import.Names, file.Adopt(other.Root.Descendants<Alias>().Single(), other)];
        }));

    [Fact]
    public void Only_sound_nodes_of_the_other_source_can_be_adopted()
    {
        ParsedSource file = ParsedSource.From("a"), other = ParsedSource.From("def f():\n    b = = 1\n");
        Assert.Throws<ArgumentException>(() => file.Adopt(Name("a"), other));
        Assert.Throws<ArgumentException>(() => file.Adopt(other.Root.Body[0], other));
    }

    internal static string Write(string text, Action<ParsedSource> change)
    {
        var file = ParsedSource.From(text);
        change(file);
        string result = file.ToSource();
        Assert.Equal(result, file.GetEdits().Reverse().Aggregate(text, RandomEdits.Apply));
        return result;
    }

    private static Expr.Name X(ParsedSource file) => file.Root.Descendants<Expr.Name>().Single(name => name.Id == "x");
}
