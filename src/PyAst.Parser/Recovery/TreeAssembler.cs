using PyAst.Parsing;
using PyAst.Syntax;
using PyAst.Text;
using PyAst.Tokenizing;

namespace PyAst.Recovery;

/// <summary>
/// Builds the tree of a broken file out of its lines. Indentation alone decides which block a line is in, so an error
/// in one line never moves another. Whatever a statement lacks gets a stand-in, so that the tree is always valid.
/// </summary>
internal sealed partial class TreeAssembler
{
    private readonly Problems _problems;
    private readonly LineSplitter _splitter;
    private readonly FragmentParser _parser;
    private readonly LineReader _reader;
    private LogicalLine? _next;
    private ReadLine? _last;

    public TreeAssembler(PaddedSource file, Workspace workspace, PythonParseOptions options, Problems problems)
    {
        _problems = problems;
        _splitter = new LineSplitter(file);
        _parser = new FragmentParser(file, workspace, options, problems);
        _reader = new LineReader(file, _splitter, _parser, problems);
    }

    /// <summary>The logical lines, as they turned out.</summary>
    public List<LogicalLine> Lines { get; } = [];

    private SourceRange EndOfLastLine => Lines[^1].End.To(Lines[^1].End);

    public Mod.Module Assemble()
    {
        _next = _splitter.Next();
        var module = new Mod.Module([.. ReadStatements(new Block(-1, default, 0))]);
        module.TypeIgnores = [.. _parser.TypeIgnores.GroupBy(ignore => ignore.Lineno).Select(line => line.First())];
        DropBadFutureImports(module);
        return module;
    }

    private void DropBadFutureImports(Mod.Module module)
    {
        HashSet<Stmt> bad = [];
        foreach ((Stmt import, Fault fault) in FutureImports.Check(module) ?? [])
        {
            if (bad.Add(import))
                _problems.Skip(fault, import.Range);
            else
                _problems.Add(fault);
        }

        module.Body = Array.FindAll(module.Body, statement => !bad.Contains(statement));
    }

    private bool HasLineIn(Block block) => _next?.Indentation.Columns > block.Margin;

    /// <summary>Reads the next line, which belongs to <paramref name="block"/>.</summary>
    private ReadLine Read(Block block, bool inMatch = false, bool isClause = false)
    {
        LogicalLine line = _next!;
        bool continuesBroken = !isClause && block.Broken is { } broken
            && (broken.LeavesStringOpen || line.Indentation.Columns > broken.Indentation.Columns
                || (broken != _last!.Line && LogicalLine.IsCloser(line.Keyword)));
        bool misplaced = !continuesBroken && !CheckIndentation(line, block);

        ReadLine read = _last = _reader.Read(line, inMatch, quietly: continuesBroken);
        if (!continuesBroken || (block.Broken!.LeavesStringOpen && !read.IsBroken))
            block.Broken = read.IsBroken && read.Keyword == TokenKind.Unknown ? read.Line : null;
        Lines.Add(read.Line);
        _next = _splitter.Next();
        return read with { IsBroken = read.IsBroken || misplaced };
    }

    private bool CheckIndentation(LogicalLine line, Block block)
    {
        Indentation found = line.Indentation;
        if (found == block.Indentation || found == block.Tolerated)
            return true;

        // One error serves a run of lines with the same wrong indentation.
        block.Tolerated = found;
        bool dedents = found.Columns < block.Indentation.Columns || found.Columns < _last?.Line.Indentation.Columns;
        bool tabs = found.Columns == block.Indentation.Columns
            || (!dedents && found.Characters <= block.Indentation.Characters);
        (int row, int column) = (line.Start.Line, line.Start.Column);
        string message = dedents ? Indentation.Unmatched : Indentation.Unexpected;
        _problems.Add(tabs
            ? new Fault(PythonErrorKind.Tab, Indentation.Inconsistent, row, 1, row, 0)
            : new Fault(PythonErrorKind.Indentation, message, row, column, row, -1));
        return false;
    }

    private List<Stmt> ReadStatements(Block block)
    {
        List<Stmt> statements = [];
        while (HasLineIn(block))
        {
            ReadLine line = Read(block);
            List<ReadLine> decorators = [];
            while (line.Keyword == TokenKind.At && HasLineIn(block))
            {
                decorators.Add(line);
                line = Read(block);
            }

            if (line.Keyword == TokenKind.At)
                decorators.Add(line);
            if (line.Keyword is TokenKind.Def or TokenKind.Class)
                Clauses.Set(line.Statements[0], "decorator_list", decorators.SelectMany(DecoratorOf).ToArray());
            else
                DropDecorators(decorators, line);

            // A misspelt keyword still heads a block.
            if (line is { Keyword: TokenKind.Unknown, IsBroken: true, Statements: [], Line.EndsInColon: true }
                && BlockFollows(line))
                (line, block.Broken) = (AsStandInIf(line, line.Line.Range), null);

            if (line.Keyword == TokenKind.Unknown)
                statements.AddRange(line.Statements);
            else if (line.Keyword != TokenKind.At)
                AddCompound(line, block, statements);
        }

        return statements;
    }

    private void AddCompound(ReadLine header, Block block, List<Stmt> statements)
    {
        int errors = _problems.Count;
        Stmt statement = ReadCompound(header, block);
        // At the deepest indentation there is no room for a stand-in's block.
        bool fits = block.Depth + (statement is Stmt.Match ? 2 : 1) <= Tokenizer.MaxIndents;
        if (fits || (_problems.Count == errors && !header.IsBroken))
            statements.Add(statement);
        else
            _problems.Skipped.Add(statement.Range);
    }

    private static Expr[] DecoratorOf(ReadLine line) =>
        line.Statements is [Stmt.FunctionDef dummy] ? dummy.DecoratorList : [];

    private void DropDecorators(List<ReadLine> decorators, ReadLine follower)
    {
        if (decorators is [.., { IsBroken: false }] && !follower.IsBroken)
            _problems.Add(
                Fault.Over(FirstToken(follower.Keyword == TokenKind.At ? _next : follower.Line), "invalid syntax"));
        _problems.Skipped.AddRange(
            decorators.Where(line => line.Statements.Length > 0).Select(line => line.Line.Range));
    }

    private bool BlockFollows(ReadLine header) => _next?.Indentation.Columns > header.Line.Indentation.Columns;

    /// <summary>The block under a header, or null after reporting that it has none.</summary>
    private Block? OpenBlock(ReadLine header, Block outer)
    {
        if (!BlockFollows(header))
        {
            if (!header.IsBroken)
            {
                string message = Indentation.Missing(Clauses.Describe(header), header.Line.Start.Line);
                _problems.Add(Fault.Over(FirstToken(_next), message) with { Kind = PythonErrorKind.Indentation });
            }

            return null;
        }

        var block = new Block(header.Line.Indentation.Columns, _next!.Indentation, outer.Depth + 1);
        int row = _next.Start.Line;
        if (block.Depth > Tokenizer.MaxIndents)
        {
            _problems.Add(new Fault(PythonErrorKind.Indentation, Indentation.TooDeep, row, 1, row, 0));
            for (; HasLineIn(block); _next = _splitter.Next())
            {
                _problems.SkipMore(_next!.Range);
                Lines.Add(_next);
            }

            return null;
        }

        if (block.Indentation.Characters <= header.Line.Indentation.Characters)
            _problems.Add(new Fault(PythonErrorKind.Tab, Indentation.Inconsistent, row, 1, row, 0));
        return block;
    }

    private Stmt[] ReadBlock(ReadLine header, Block outer)
    {
        Stmt[] statements = header.InlineBlock
            ?? (OpenBlock(header, outer) is { } block ? [.. ReadStatements(block)] : []);
        return statements.Length > 0 ? statements : EmptyBlock();
    }

    private Stmt[] EmptyBlock() => [new Stmt.Pass { Range = EndOfLastLine }];

    /// <summary>
    /// Where CPython puts an error about what comes next: on its first token, or at the end of the file.
    /// </summary>
    private SourceRange FirstToken(LogicalLine? line)
    {
        if (line is null)
            return Lines[^1].LineEnd.To(Lines[^1].LineEnd.Plus(1));
        _splitter.KindAt(line.Start.Offset, out int end);
        return line.Start.To(line.Start.Plus(end - line.Start.Offset));
    }

    /// <param name="margin">The header's indentation. Every line further in belongs to the block.</param>
    /// <param name="indentation">That of its first line, which the others should share.</param>
    /// <param name="depth">How many blocks are open.</param>
    private sealed class Block(int margin, Indentation indentation, int depth)
    {
        public int Margin => margin;

        public Indentation Indentation => indentation;

        public int Depth => depth;

        /// <summary>A wrong indentation that has been reported.</summary>
        public Indentation? Tolerated { get; set; }

        /// <summary>A broken simple statement that the next line may be the rest of.</summary>
        public LogicalLine? Broken { get; set; }
    }
}
