using PyAst.Documents;
using PyAst.Editing;
using PyAst.Syntax;

namespace PyAst;

// Turns changes to the tree into text.
public sealed partial class ParsedSource
{
    /// <summary>How new and changed code is laid out. By default that is as <c>Unparse</c> would.</summary>
    public CodeStyle Style
    {
        get => Requests.Style;
        set => Requests.Style = value ?? throw new ArgumentNullException(nameof(value));
    }

    private Document Editable => Document.IsForReading
        ? throw new InvalidOperationException(
            $"This source was parsed for reading, so changes to its tree are not known. Use {nameof(From)} instead.")
        : Document;

    private Requests Requests => LazyInitializer.EnsureInitialized(ref field!, () => new Requests())!;

    /// <summary>The text of <see cref="Root"/> as it is now, with only what has changed written anew.</summary>
    /// <returns>Text that parses to the tree. With no change, it is <see cref="Text"/>.</returns>
    /// <exception cref="InvalidTreeException">No text means the tree, as when a call is assigned to.</exception>
    /// <exception cref="InvalidOperationException">
    /// The change would alter or drop broken code, or the source is <see cref="ForReading"/>.
    /// </exception>
    /// <exception cref="AstLimitException">The tree contains itself, or its text would be too long.</exception>
    /// <example><code>
    /// ParsedSource file = ParsedSource.From("def f( a ):  # keep\n    pass\n");
    /// ((Stmt.FunctionDef)file.Root.Body[0]).Name = "g";
    /// string edited = file.ToSource(); // def g( a ):  # keep
    /// </code></example>
    public string ToSource() => Revise().Text;

    /// <summary>The replacements that turn <see cref="Text"/> into <see cref="ToSource"/>.</summary>
    /// <returns>Edits in order, which do not overlap. There are none if the text would stay the same.</returns>
    /// <inheritdoc cref="ToSource" path="/exception"/>
    public IReadOnlyList<SourceEdit> GetEdits() => Revise().Edits;

    /// <summary>Lets a node of another source keep its spelling and comments wherever it is put in this one.</summary>
    /// <param name="node">
    /// A node that was parsed from <paramref name="source"/>, with all below it. It may be changed.
    /// </param>
    /// <param name="source">The other source, which stays as it is.</param>
    /// <param name="restyle">Whether that source's strings get the quotes of new ones, where they hold none.</param>
    /// <returns>The node itself, for you to put in <see cref="Root"/>.</returns>
    /// <exception cref="ArgumentException">The node was not parsed from that source, or has broken code.</exception>
    /// <example><code>file.Root.Body = [.. file.Root.Body, file.Adopt(other.Root.Body[0], other)];</code></example>
    public T Adopt<T>(T node, ParsedSource source, bool restyle = false)
        where T : PythonNode
    {
        ArgumentNullException.ThrowIfNull(source);
        if (source == this)
            _ = OriginOf(node);
        else
            Requests.Adopt(source.Editable, source.SoundOriginOf(node), restyle);
        return node;
    }

    /// <summary>Lets a node of this source keep its spelling and comments in any other that it is put in.</summary>
    /// <remarks>It is <see cref="Adopt"/> for code that makes nodes and does not know where they will go.</remarks>
    /// <param name="node">A node that was parsed from this source, with all below it. It may be changed.</param>
    /// <param name="restyle">Whether this source's strings get the quotes of new ones, where they hold none.</param>
    /// <returns>The node itself.</returns>
    /// <exception cref="ArgumentException">The node was not parsed from this source, or has broken code.</exception>
    public T Lend<T>(T node, bool restyle = false)
        where T : PythonNode
    {
        Loan.Make(node, new Loan(Editable, SoundOriginOf(node), restyle));
        return node;
    }

    /// <summary>A source with the same text, and a tree of its own as it was parsed. Nothing is parsed again.</summary>
    /// <remarks>
    /// It has no file to save to. If this source's tree has been changed, its text is parsed after all.
    /// </remarks>
    public ParsedSource Clone() => new(
        Document.IsForReading || (Document.IsTracked && new Baseline(Document).Changes.Count > 0)
            ? Document.Of(Text, Document.Options)
            : Document.Clone());

    /// <summary>Sets the comment lines directly above a node, or above the line that it is on.</summary>
    /// <param name="node">A node, old or new, that is in <see cref="Root"/> by the time that it is written.</param>
    /// <param name="lines">
    /// The comments; none to remove those that are there. Each line of each gets a <c>#</c> unless it starts with one.
    /// </param>
    /// <exception cref="ArgumentException">A comment holds a NUL or a lone surrogate.</exception>
    public void SetLeadingComments(PythonNode node, params string[] lines)
    {
        ArgumentNullException.ThrowIfNull(lines);
        string[] comments = [.. lines.SelectMany(line => CommentText.LinesOf(line, nameof(lines)))];
        Note(node, comments, isTrailing: false, replaces: true);
    }

    /// <summary>Adds a comment directly above a node, below any that are there.</summary>
    /// <param name="node">A node, old or new, that is in <see cref="Root"/> by the time that it is written.</param>
    /// <param name="text">The comment. Each of its lines gets a <c>#</c> unless it starts with one.</param>
    /// <exception cref="ArgumentException">The text holds a NUL or a lone surrogate.</exception>
    public void AddLeadingComment(PythonNode node, string text) =>
        Note(node, CommentText.LinesOf(text, nameof(text)), isTrailing: false, replaces: false);

    /// <summary>Sets the comment on the line where a node ends; for one with a block, where its header ends.</summary>
    /// <param name="node">A node, old or new, that is in <see cref="Root"/> by the time that it is written.</param>
    /// <param name="text">The comment, which gets a <c>#</c> unless it starts with one; null to remove it.</param>
    /// <exception cref="ArgumentException">The text holds a line break, a NUL or a lone surrogate.</exception>
    public void SetTrailingComment(PythonNode node, string? text) =>
        Note(node, text is null ? [] : [CommentText.OneLineOf(text, nameof(text))], isTrailing: true, replaces: true);

    /// <summary>Adds a comment to that line, after any that is there.</summary>
    /// <param name="node">A node, old or new, that is in <see cref="Root"/> by the time that it is written.</param>
    /// <param name="text">The comment, which gets a <c>#</c> unless it starts with one.</param>
    /// <exception cref="ArgumentException">The text holds a line break, a NUL or a lone surrogate.</exception>
    public void AddTrailingComment(PythonNode node, string text) =>
        Note(node, [CommentText.OneLineOf(text, nameof(text))], isTrailing: true, replaces: false);

    /// <summary>
    /// Keeps the comments in a node, and the one that ends its line, even if it is replaced or removed.
    /// </summary>
    /// <param name="node">A node that was parsed from this source.</param>
    /// <exception cref="ArgumentException">It was not.</exception>
    public void KeepComments(PythonNode node)
    {
        SourceSpan span = GetSpan(node, outer: true);
        Requests.Kept.Add((span.Start, OriginOf(node) > 0 && node is Stmt or ExceptHandler or MatchCase
            ? new Margins(Map).EndOfFooter(Map.NextLineAt(span.End), Map.TokenFrom(span.Start))
            : Map.LineEndAt(span.End)));
    }

    /// <summary>Sets how many blank lines stand above a statement and its comments, if it starts its line.</summary>
    /// <param name="statement">One, old or new, that is in <see cref="Root"/> by the time that it is written.</param>
    /// <param name="count">How many.</param>
    /// <exception cref="ArgumentOutOfRangeException">The count is negative.</exception>
    public void SetBlankLinesBefore(Stmt statement, int count)
    {
        ArgumentNullException.ThrowIfNull(statement);
        if (count < 0)
            throw new ArgumentOutOfRangeException(nameof(count), count, "A count of lines is not negative.");
        Requests.Notes.Add(new Note(statement, [], IsTrailing: false, Replaces: false) { BlankLines = count });
    }

    /// <summary>Puts a new statement below the blank lines and free comments that lead up to the next one.</summary>
    /// <param name="statement">One that is in <see cref="Root"/> by the time that it is written.</param>
    public void KeepWithNext(Stmt statement)
    {
        ArgumentNullException.ThrowIfNull(statement);
        Requests.WithNext.Add(statement);
    }

    /// <summary>The same, but for the comments of some statements, which go if those do.</summary>
    /// <param name="node">A node that was parsed from this source.</param>
    /// <param name="except">
    /// Statements of this source. If they are a whole block, its header's comment goes too.
    /// </param>
    /// <exception cref="ArgumentException">One of them was not parsed from this source.</exception>
    public void KeepComments(PythonNode node, IEnumerable<Stmt> except)
    {
        ArgumentNullException.ThrowIfNull(except);
        KeepComments(node);
        Requests.LetGo(Map, [.. except.Select(OriginOf)], Document.Nodes);
    }

    /// <summary>Sets or removes the docstring of a module, a class or a function, old or new.</summary>
    /// <remarks>The tree holds the text as it is given. Its lines are indented when they are written.</remarks>
    /// <param name="node">The module or the definition.</param>
    /// <param name="text">The text, as <c>GetDocstring</c> gives it; null to remove it.</param>
    /// <exception cref="ArgumentException">A node of this type cannot have a docstring.</exception>
    public void SetDocstring(PythonNode node, string? text)
    {
        ArgumentNullException.ThrowIfNull(node);
        Stmt[] body = Docstrings.BodyOf(node)
            ?? throw new ArgumentException($"'{node.Descriptor.Name}' can't have docstrings", nameof(node));
        node.Descriptor.Fields.First(field => field.Name == "body").SetValue(node, Requests.SetDocstring(body, text));
    }

    /// <summary>A tree that has not been handed out cannot have been changed.</summary>
    internal Revision Revise() => Editable.IsTracked ? Editor.Revise(Document, Requests) : new Revision(Text, []);

    private int SoundOriginOf(PythonNode node)
    {
        SourceSpan span = GetSpan(node, outer: true);
        return SkippedSpans.Any(broken => broken.Start <= span.End && span.Start <= broken.End)
            ? throw new ArgumentException(
                $"This {node.Descriptor} has broken code. Mend its syntax error first.", nameof(node))
            : OriginOf(node);
    }

    private void Note(PythonNode node, string[] lines, bool isTrailing, bool replaces)
    {
        ArgumentNullException.ThrowIfNull(node);
        Requests.Notes.Add(new Note(node, lines, isTrailing, replaces));
    }
}
