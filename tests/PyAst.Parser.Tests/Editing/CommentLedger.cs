namespace PyAst.Parser.Tests.Editing;

/// <summary>
/// Works out from the trees alone which comments an edited text must have, and that it has none twice.
/// </summary>
/// <remarks>The conformance driver has this file too.</remarks>
internal sealed class CommentLedger
{
    private readonly ParsedSource _source;
    private readonly PythonNode[] _parsed;
    private readonly int[] _starts;
    private readonly HashSet<PythonNode> _decorators = [];

    /// <summary>Each <c>else</c> and <c>finally</c> clause, with the first and last statement that it had.</summary>
    private readonly List<(PythonNode Owner, FieldDescriptor Field, Stmt First, Stmt Last)> _clauses = [];

    /// <summary>Must be made before the tree is changed.</summary>
    public CommentLedger(ParsedSource source)
    {
        (_source, _parsed) = (source, [.. Ast.Walk(source.Root)]);
        _starts = [.. source.Comments.Select(comment => comment.Span.Start)];
        foreach (PythonNode node in _parsed)
        {
            Expr[]? decorators = (node as IFunctionDef)?.DecoratorList ?? (node as Stmt.ClassDef)?.DecoratorList;
            _decorators.UnionWith(decorators ?? []);
            foreach (FieldDescriptor field in node.Descriptor.Fields)
            {
                if (field.Name is "orelse" or "finalbody" && field.GetValue(node) is Stmt[] { Length: > 0 } block)
                    _clauses.Add((node, field, block[0], block[^1]));
            }
        }
    }

    /// <param name="result">The edited text.</param>
    /// <param name="repeated">The nodes of which the edited tree has copies.</param>
    public string? FindFault(ParsedSource result, List<PythonNode> repeated)
    {
        bool[] excused = FindExcused(), copied = new bool[_starts.Length];
        HashSet<SourceRange> ranges = [.. repeated.Select(node => node.GetRange()).Where(range => range.IsComplete)];
        foreach (PythonNode node in _parsed.Where(node => ranges.Contains(node.GetRange())))
            Mark(copied, _source.GetSpan(node, outer: true).Start, EndOf(node), true);

        // Two comments can come to share a line's end.
        ILookup<string, int> found = result.Comments.SelectMany(PartsOf).ToLookup(part => part, _ => 0);
        foreach (IGrouping<string, int> same in _source.Comments.Index()
            .SelectMany(each => PartsOf(each.Item), (each, part) => (each.Index, Part: part))
            .GroupBy(each => each.Part, each => each.Index))
        {
            int count = found[same.Key].Count(), owed = same.Count(index => !excused[index]);
            if (count < (same.Key.StartsWith("noqa", StringComparison.Ordinal) ? Math.Min(owed, 1) : owed))
                return $"it lost the comment {_source.Comments[same.First(index => !excused[index])]}";
            if (count > same.Count() && !same.Any(index => copied[index]))
                return $"it doubled the comment {_source.Comments[same.First()]}";
        }

        return null;
    }

    private static IEnumerable<string> PartsOf(PythonToken comment) =>
        comment.Text[1..].Split('#').Select(part => part.Trim());

    /// <summary>Those inside what has gone, and those that end a line whose names and literals have all gone.</summary>
    private bool[] FindExcused()
    {
        HashSet<PythonNode> left = [.. Ast.Walk(_source.Root)];
        ILookup<PythonNode, (PythonNode Owner, FieldDescriptor Field, Stmt First, Stmt Last)> clauses =
            _clauses.ToLookup(clause => clause.Owner);
        bool[] excused = new bool[_starts.Length];
        HashSet<int> bereft = [], inhabited = [];

        // In walk order, the innermost node has the last word.
        foreach (PythonNode node in _parsed.Skip(1))
        {
            bool isGone = !left.Contains(node);
            SourceSpan span = _source.GetSpan(node, outer: node is Stmt || isGone);
            if (node is not (Arguments or Withitem or Comprehension))
                Mark(excused, span.Start, isGone || SharesNoLine(node) ? EndOf(node) : span.End, isGone);
            foreach ((_, FieldDescriptor field, Stmt first, Stmt last) in clauses[node])
            {
                if (field.GetValue(node) is Stmt[] block && block is [] or [Stmt.If])
                    Mark(excused, StartOfClause(first), EndOfIndented(_source.GetSpan(last).End, node), true);
            }

            if (node is Expr.Name or Expr.Constant or Alias or Arg || _decorators.Contains(node))
                (isGone ? bereft : inhabited).Add(node.GetRange().EndLineno);
        }

        foreach ((int index, PythonToken comment) in _source.Comments.Index())
            excused[index] = !inhabited.Contains(comment.Lineno) && (excused[index] || bereft.Contains(comment.Lineno));
        return excused;
    }

    private bool SharesNoLine(PythonNode node) =>
        node is Stmt statement && _source.GetSpan(node).Start == _source.GetSpan(node, outer: true).Start
        && _source.Text.AsSpan(0, _source.GetSpan(statement).Start).TrimEnd(" \t") is [] or [.., '\n' or '\r']
        && _source.Text.AsSpan(_source.GetSpan(statement).End).TrimStart(" \t") is not [';', ..];

    /// <summary>The start of the <c>else</c> or <c>finally</c> before a statement.</summary>
    private int StartOfClause(Stmt first)
    {
        int start = _source.GetSpan(first, outer: true).Start;
        return _source.Tokens.Last(
            token => token.Span.Start <= start && token.Text is "else" or "elif" or "finally").Span.Start;
    }

    private int EndOf(PythonNode node) => node is Stmt or ExceptHandler or MatchCase
        ? EndOfIndented(_source.GetSpan(node).End, node)
        : _source.GetSpan(node, outer: true).End;

    /// <summary>
    /// The end of the line at an offset, and of the comments after it that are indented under a node.
    /// </summary>
    private int EndOfIndented(int offset, PythonNode node)
    {
        string text = _source.Text;
        int start = _source.GetSpan(node).Start, line = text.AsSpan(0, start).LastIndexOfAny('\r', '\n') + 1;
        int margin = text.AsSpan(line).IndexOfAnyExcept(" \t");
        offset = text.IndexOfAny(['\r', '\n'], offset) is >= 0 and int end ? end : text.Length;
        foreach (PythonToken comment in _source.Comments.Skip(CommentFrom(offset)))
        {
            if (comment.Column <= margin || !text.AsSpan(offset..comment.Span.Start).IsWhiteSpace())
                break;
            offset = comment.Span.End;
        }

        return offset;
    }

    private void Mark(bool[] flags, int start, int end, bool value) =>
        flags.AsSpan(CommentFrom(start)..CommentFrom(end)).Fill(value);

    private int CommentFrom(int offset) =>
        Array.BinarySearch(_starts, offset) is var found && found >= 0 ? found : ~found;
}
