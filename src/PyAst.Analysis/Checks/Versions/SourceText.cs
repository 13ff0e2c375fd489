namespace PyAst.Analysis.Checks.Versions;

/// <summary>Reads in a file's text what its tree does not keep, such as parentheses.</summary>
internal sealed class SourceText(ParsedSource source)
{
    public string Text { get; } = source.Text;

    public int StartOf(PythonNode node) => source.Lines.SpanOf(node.GetRange()).Start;

    public int EndOf(PythonNode node) => source.Lines.SpanOf(node.GetRange()).End;

    /// <summary>The character at an offset; NUL past the end.</summary>
    public char At(int offset) => offset < Text.Length ? Text[offset] : '\0';

    /// <summary>The first offset from here on that is no space, line end, continuation or comment.</summary>
    public int SkipBlanks(int offset)
    {
        for (bool inComment = false; offset < Text.Length; offset++)
        {
            char next = Text[offset];
            inComment = next == '#' || (inComment && next is not ('\n' or '\r'));
            if (!inComment && next is not (' ' or '\t' or '\f' or '\n' or '\r' or '\\'))
                break;
        }

        return offset;
    }

    /// <summary>For a node that something other than a parenthesis must follow: whether it stands in a pair.</summary>
    public bool IsGrouped(Expr node) => At(SkipBlanks(EndOf(node))) == ')';

    public bool HasParentheses(Expr.Tuple node) => node.Elts is [] || OpensList(node, node.Elts[0]);

    /// <summary>Whether a parenthesis opens before the first item of a node and stays open after that item.</summary>
    public bool OpensList(PythonNode node, Expr first)
    {
        int open = 0;
        for (int at = StartOf(node), end = StartOf(first); (at = SkipBlanks(at)) < end; at++)
            open += Text[at] == '(' ? 1 : 0;
        for (int at = EndOf(first); open > 0 && At(at = SkipBlanks(at)) == ')'; at++)
            open--;
        return open > 0;
    }
}
