using System.Text;
using PyAst.Analysis.Imports;
using PyAst.Analysis.Scopes;

namespace PyAst.Analysis.Patterns;

/// <summary>Python with holes, parsed. In its tree each hole is a name that the text does not otherwise use.</summary>
internal sealed class Snippet
{
    /// <summary>
    /// Patterns are compiled, and templates filled, by recursion, which any thread must have room for.
    /// </summary>
    private const int MaxDepth = 100;

    /// <summary>Makes an indented text parse, with its multi-line strings as they are.</summary>
    private const string Header = "if 1:\n";

    private readonly Dictionary<string, Hole> _holes = [];

    /// <summary>From which offset of the parsed text on, how far it is ahead of the given one.</summary>
    private readonly List<(int From, int Ahead)> _shifts = [];

    private readonly string _python;
    private readonly bool _isIndented;

    /// <param name="text">Statements, or an expression.</param>
    /// <param name="mayBeClause">Whether it may also be an <c>except</c> clause, a <c>case</c> or a decorator.</param>
    /// <exception cref="PatternException">The text is not Python with holes.</exception>
    public Snippet(string text, bool mayBeClause = false)
    {
        Text = text;
        _isIndented = text.Split('\n', '\r').FirstOrDefault(line => line.Trim() is [not '#', ..]) is [' ' or '\t', ..];
        ClauseFrame? frame = mayBeClause ? ClauseFrame.For(text) : null;
        _python = Spell(frame);
        Source = ParsedSource.From(_python);
        if (Source.Errors is [var error, ..])
            throw Fault(error);

        Body = BodyOf(Source);
        IsDecorator = frame is { IsDecorator: true };
        if (frame is { IsDecorator: false })
            Clause = ClauseFrame.ClauseOf(Body) ?? throw Fault("write one clause, or the whole statement");
        List<PythonNode> level = [.. Body];
        for (int depth = 0; level.Count > 0; depth++)
        {
            if (depth > MaxDepth)
                throw Fault($"it is nested more than {MaxDepth} levels deep");
            Nodes.AddRange(level);
            level = [.. level.SelectMany(Ast.IterChildNodes)];
        }

        BoundNames = [.. Nodes.Where(node => node is not (Alias or Expr.Name { Ctx: ExprContext.Load }))
            .Select(Occurrences.NameOf).OfType<string>()];
    }

    public string Text { get; }

    public ParsedSource Source { get; }

    public Stmt[] Body { get; }

    /// <summary>The expression, if the text is one and not a bare run, which stands for statements.</summary>
    public Expr? Expression => Body is [Stmt.Expr only] && RunOf(only) is null ? only.Value : null;

    /// <summary>The <c>except</c> or <c>case</c> that the text is. <see cref="Body"/> then holds it.</summary>
    public PythonNode? Clause { get; }

    /// <summary>Whether the text is <see cref="Expression"/> with an <c>@</c> before it.</summary>
    public bool IsDecorator { get; }

    /// <summary>The node that the text is, or the first of its statements.</summary>
    public PythonNode Root => Clause ?? Expression ?? (PythonNode)Body[0];

    public List<PythonNode> Nodes { get; } = [];

    /// <summary>The names that the text itself binds, which so mean no import and no built-in.</summary>
    public HashSet<string> BoundNames { get; }

    public IEnumerable<Hole> Holes => _holes.Values.OrderBy(hole => hole.Span.Start);

    public Stmt[] BodyOf(ParsedSource parsed) =>
        _isIndented && parsed.Root.Body is [Stmt.If block, ..] all ? [.. block.Body, .. all.Skip(1)] : parsed.Root.Body;

    /// <summary>The hole that a name, or the text of an identifier, stands for.</summary>
    public Hole? HoleOf(object? value) =>
        (value is Expr.Name name ? name.Id : value as string) is { } id && _holes.TryGetValue(id, out Hole? hole)
            ? hole
            : null;

    /// <summary>The run that an item of a list stands for.</summary>
    public Hole? RunOf(object? item) => HoleOf(item switch
    {
        Stmt.Expr statement => statement.Value,
        Keyword { Value: Expr.Constant } keyword when EndsInDefault(keyword.Arg) => keyword.Arg,
        DictEntry { Key: null } entry => entry.Value,
        Parameter { Kind: not (ParameterKind.VarPositional or ParameterKind.VarKeyword), Node.Annotation: null } one
            when one.Default is null || EndsInDefault(one.Node.Identifier) => one.Node.Identifier,
        Alias { Asname: null } alias => alias.Name,
        Withitem { OptionalVars: null } manager => manager.ContextExpr,
        TypeParam.TypeVar { Bound: null } variable => variable.Name,
        Pattern.MatchAs { Pattern: null } capture => capture.Name,
        _ => item,
    }) is { IsRun: true } run ? run : null;

    public bool HasRun(object[] items) => Array.Exists(items, item => RunOf(item) is not null);

    /// <summary>
    /// Whether a subscript's index has a run, and is one item or a tuple as that has one or several. Parentheses or a
    /// last comma make it a tuple in any case.
    /// </summary>
    public bool IsOpenIndex(Expr index) => index is not Expr.Tuple { Elts.Length: 1 }
        && Array.Exists(Items.OfIndex(index), item => RunOf(item) is { IsInTuple: false });

    /// <summary>The kind that its place gives a named run of parameters; null for any other hole.</summary>
    public ParameterKind? KindOfParameters(string? hole) =>
        Nodes.OfType<Arguments>().SelectMany(Items.Of)
            .FirstOrDefault(one => RunOf(one) is { } run && run.Name == hole)?.Kind;

    /// <summary>Whether a node is braces around nothing but runs, which do not show what they hold.</summary>
    public bool IsSetOrDict(PythonNode node) =>
        node is Expr.Set set && Array.TrueForAll(set.Elts, item => RunOf(item) is not null);

    /// <summary>The dotted name that an expression is, if it has no hole and this text does not bind it.</summary>
    public DottedName? FreeName(object? node) =>
        DottedName.Of(node) is { } name && !BoundNames.Contains(name.Root) && name.Parts.All(p => HoleOf(p) is null)
            ? name
            : null;

    public PatternException Fault(string reason, Hole? hole = null) =>
        new(reason, Text, hole?.Span ?? new SourceSpan(Text.Length - Text.TrimStart().Length, Text.Trim().Length));

    public PatternException Misplaced(Hole hole) => Fault(
        hole.IsRun
            ? $"{hole} is a run, and can stand only among items, arguments, parameters or statements"
            : $"{hole} must stand for a whole expression or name",
        hole);

    private bool EndsInDefault(string? id) => _python.IndexOf($"{id}=0", StringComparison.Ordinal) is not -1;

    private string Spell(ClauseFrame? frame)
    {
        string prefix = "hole";
        while (Text.IndexOf(prefix, StringComparison.Ordinal) is not -1)
            prefix += "_";

        var python = new StringBuilder(_isIndented ? Header : "");
        _shifts.Add((0, python.Length));
        List<(SourceSpan Span, string Text)> edits = [.. frame?.Edits ?? []];
        foreach ((Hole hole, string before, string after) in HoleReader.Read(Text))
        {
            string id = $"{prefix}{_holes.Count}_";
            _holes.Add(id, hole);
            edits.Add((hole.Span, before + id + after));
        }

        int copied = 0;
        foreach ((SourceSpan span, string text) in edits.OrderBy(edit => edit.Span.Start))
        {
            python.Append(Text, copied, span.Start - copied).Append(text);
            copied = span.End;
            _shifts.Add((python.Length, python.Length - copied));
        }

        return python.Append(Text, copied, Text.Length - copied).ToString();
    }

    private PatternException Fault(PythonSyntaxError error)
    {
        int Given(int offset) =>
            Math.Min(Math.Max(offset - _shifts.Last(shift => shift.From <= offset).Ahead, 0), Text.TrimEnd().Length);

        bool isFragment = string.Concat(Text.TrimStart().TakeWhile(char.IsLetter))
            is "except" or "elif" or "else" or "finally" or "case";
        string? hint = isFragment ? "write the whole statement, with $$$ for its other blocks" : error.Hint;
        string reason = hint is null ? error.Message : $"{error.Message} ({hint})";
        reason = _holes.Aggregate(reason, (words, hole) => words.Replace(hole.Key, hole.Value.ToString()));
        int start = Given(error.Span.Start);
        return new PatternException(reason, Text, new SourceSpan(start, Math.Max(Given(error.Span.End) - start, 0)));
    }
}
