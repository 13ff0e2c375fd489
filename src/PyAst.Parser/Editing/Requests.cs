using PyAst.Documents;
using PyAst.Syntax;

namespace PyAst.Editing;

/// <summary>A change to the comments above a node, or to the one that ends its line.</summary>
/// <param name="Node">The node, old or new.</param>
/// <param name="Lines">The comments, each with its <c>#</c>.</param>
/// <param name="IsTrailing">Whether it is about the end of the line.</param>
/// <param name="Replaces">Whether the comments that are there go.</param>
internal sealed record Note(PythonNode Node, string[] Lines, bool IsTrailing, bool Replaces)
{
    /// <summary>How many blank lines go above the node's comments. If it is set, the note asks nothing else.</summary>
    public int? BlankLines { get; init; }
}

/// <summary>What a caller has asked of a source's new text that its tree cannot say.</summary>
internal sealed class Requests
{
    private readonly Dictionary<Expr.Constant, PyValue> _docstrings = [];

    public CodeStyle Style { get; set; } = new();

    public List<Note> Notes { get; } = [];

    /// <summary>The new statements that go below the lines which lead up to the next old one.</summary>
    public HashSet<PythonNode> WithNext { get; } = [];

    public Dictionary<Document, Adoption> Adoptions { get; } = [];

    /// <summary>The spans of the source whose comments stay even if their code does not.</summary>
    public List<(int Start, int End)> Kept { get; } = [];

    /// <summary>The spans within <see cref="Kept"/> whose comments do go with their code.</summary>
    public List<(int Start, int End)> Unkept { get; } = [];

    /// <summary>Lets the comments of statements go with them, and that of a header with all of its block.</summary>
    public void LetGo(CodeMap map, HashSet<int> statements, NodeTable nodes)
    {
        var margins = new Margins(map);
        foreach (int statement in statements)
        {
            Extent tokens = map.OuterTokensOf(statement);
            int start = margins.FollowsBreak(tokens.First)
                ? margins.StartOfCommentsAbove(tokens.First)
                : map.StartOf(tokens.First);
            if (tokens.First > 0 && map.Is(tokens.First - 1, ":") && IsWholeBlock(statement))
                start = map.EndOf(tokens.First - 1);
            else if (statements.Contains(statement - 1) && nodes.ParentOf(statement - 1) == nodes.ParentOf(statement))
                start = Math.Min(start, map.Is(tokens.First - 1, ":") ? start : map.EndOf(tokens.First - 1));
            Unkept.Add((start, margins.EndOfFooter(map.NextLineAt(map.EndOf(tokens.Last)), tokens.First)));
        }

        bool IsWholeBlock(int first)
        {
            int end = nodes.EndOfChildren(nodes.ParentOf(first)), next = first + 1;
            while (next < end && nodes[next] is Stmt && !map.Is(map.OuterTokensOf(next).First - 1, ":")
                && !map.Is(map.OuterTokensOf(next).First, "elif"))
            {
                if (!statements.Contains(next++))
                    return false;
            }

            return true;
        }
    }

    public void Adopt(Document donor, int origin, bool restyle)
    {
        if (!Adoptions.TryGetValue(donor, out Adoption? adoption))
            Adoptions[donor] = adoption = new Adoption(donor);
        adoption.Roots.Add(origin);
        adoption.IsRestyled |= restyle;
        Notes.AddRange(adoption.CommentsOfItem(origin));
    }

    /// <summary>Makes a node's first statement a docstring whose lines will be indented, or removes it.</summary>
    /// <returns>The node's new body.</returns>
    public Stmt[] SetDocstring(Stmt[] body, string? text)
    {
        Expr.Constant? docstring = Syntax.Docstrings.Find(body);
        if (text is null)
            return docstring is null ? body : [.. body.Skip(1)];
        if (docstring is null)
            body = [new Stmt.Expr(docstring = new Expr.Constant("")), .. body];
        _docstrings[docstring] = docstring.Value = new PyStr(text.Replace("\r\n", "\n"));
        return body;
    }

    /// <summary>Whether a constant still has the text that <see cref="SetDocstring"/> gave it.</summary>
    public bool IsDocstring(Expr.Constant node) =>
        _docstrings.TryGetValue(node, out PyValue? text) && ReferenceEquals(text, node.Value);

    /// <summary>The quote of a new string in a file.</summary>
    public char QuoteFor(CodeMap file) => Style.Quotes switch
    {
        QuoteStyle.Single => '\'',
        QuoteStyle.Double => '"',
        QuoteStyle.Detect => CommonestQuote(file),
        _ => throw new InvalidOperationException($"No case is written for {Style.Quotes}."),
    };

    /// <summary>Docstrings, and strings that hold a quote or stand in a field, had no free choice.</summary>
    private static char CommonestQuote(CodeMap file)
    {
        int lead = 0;
        for (int token = 0; token < file.Count; token++)
        {
            if (file.KindOf(token) is not (TokenKind.String or TokenKind.FStringStart or TokenKind.TStringStart))
                continue;
            var form = Form.At(file.Text, file.StartOf(token));
            int start = file.StartOf(token);
            token = Math.Min(BracketItems.After(file, token), file.Count) - 1;
            if (!form.IsTriple
                && file.Text.AsSpan(start, file.EndOf(token) - start).IndexOf(Form.Other(form.Quote[0])) < 0)
            {
                lead += form.Quote == "'" ? 1 : -1;
            }
        }

        return lead > 0 ? '\'' : '"';
    }
}
