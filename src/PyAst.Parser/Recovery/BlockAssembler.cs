using PyAst.Syntax;
using PyAst.Text;
using PyAst.Tokenizing;

namespace PyAst.Recovery;

/// <summary>
/// Builds the blocks of a broken file out of its lines. Indentation alone decides which block a line is in, so an error
/// in one line never moves another. Whatever a statement lacks gets a stand-in, so that the tree is always valid.
/// </summary>
internal sealed class BlockAssembler(LineCursor lines, IntactStatements intact, LineReader reader, Problems problems)
{
    private CompoundAssembler Compounds => field ??= new CompoundAssembler(this, lines, problems);

    public Stmt[] ReadModule() => [.. ReadStatements(new Block(-1, default, 0))];

    /// <summary>Reads the next line, which belongs to <paramref name="block"/>.</summary>
    public ReadLine Read(Block block, bool inMatch = false, bool isClause = false)
    {
        (LogicalLine line, LogicalLine? previous) = (lines.Next!, lines.Last);
        bool continuesBroken = !isClause && block.ContinuesBroken(line, previous);
        bool misplaced = !continuesBroken && Report(block.CheckIndentation(line, previous));

        ReadLine read = reader.Read(line, inMatch, quietly: continuesBroken);
        if (!continuesBroken || (block.Broken!.LeavesStringOpen && !read.IsBroken))
            block.Broken = read.IsBroken && read.Keyword == TokenKind.Unknown ? line : null;
        lines.Advance();
        return read with { IsBroken = read.IsBroken || misplaced };
    }

    public Stmt[] ReadBlock(ReadLine header, Block outer)
    {
        Stmt[] statements =
            header.InlineBlock ?? (OpenBlock(header, outer) is { } block ? [.. ReadStatements(block)] : []);
        return statements.Length > 0 ? statements : Placeholders.Block(lines.EndOfLast);
    }

    /// <summary>The block under a header, or null after reporting that it has none.</summary>
    public Block? OpenBlock(ReadLine header, Block outer)
    {
        if (!BlockFollows(header))
        {
            string message = Indentation.Missing(Clauses.Describe(header), header.Line.Range.Lineno);
            if (!header.IsBroken)
                problems.Add(Fault.Over(lines.NextToken, message) with { Kind = PythonErrorKind.Indentation });
            return null;
        }

        var block = new Block(header.Line.Indentation.Columns, lines.Next!.Indentation, outer.Depth + 1);
        int row = lines.Next.Range.Lineno;
        if (block.Depth > Tokenizer.MaxIndents)
        {
            problems.Add(new Fault(PythonErrorKind.Indentation, Indentation.TooDeep, row, 1, row, 0));
            for (; block.Holds(lines.Next); lines.Advance())
                problems.SkipMore(lines.Next.Range);
            return null;
        }

        if (block.Indentation.Characters <= header.Line.Indentation.Characters)
            problems.Add(new Fault(PythonErrorKind.Tab, Indentation.Inconsistent, row, 1, row, 0));
        return block;
    }

    private List<Stmt> ReadStatements(Block block)
    {
        List<Stmt> statements = [];
        while (block.Holds(lines.Next))
        {
            if (!TakeIntact(block, statements))
                ReadStatement(block, statements);
        }

        return statements;
    }

    private bool TakeIntact(Block block, List<Stmt> statements)
    {
        LogicalLine line = lines.Next!;
        int end = intact.Take(line.Code.First, statements);
        if (end < 0)
            return false;
        bool continuesBroken = block.ContinuesBroken(line, lines.Last);
        if (!continuesBroken)
            Report(block.CheckIndentation(line, lines.Last));
        if (!continuesBroken || block.Broken!.LeavesStringOpen)
            block.Broken = null;
        lines.AdvanceTo(end);
        return true;
    }

    private void ReadStatement(Block block, List<Stmt> statements)
    {
        LogicalLine? previous = lines.Last;
        ReadLine line = Read(block);
        List<ReadLine> decorators = [];
        for (; line.Keyword == TokenKind.At; line = Read(block))
        {
            decorators.Add(line);
            previous = line.Line;
            if (!block.Holds(lines.Next))
                break;
        }

        Expr[] values = [.. decorators.Select(one => one.Decorator).OfType<Expr>()];
        if (line.Keyword is TokenKind.Def or TokenKind.Class)
            Clauses.Set(line.Statements[0], "decorator_list", values);
        else
            DropDecorators(decorators, line);

        // A misspelt keyword still heads a block.
        if (line is { Keyword: TokenKind.Unknown, IsBroken: true, Statements: [], Line.EndsInColon: true }
            && BlockFollows(line))
        {
            line = line with { Keyword = TokenKind.If, Statements = [Placeholders.If(line.Line.Range)] };
            block.Broken = null;
        }

        if (line.Keyword == TokenKind.Unknown)
            statements.AddRange(line.Statements);
        else if (line.Keyword != TokenKind.At)
            AddCompound(line, previous, block, statements);
    }

    private void AddCompound(ReadLine header, LogicalLine? previous, Block block, List<Stmt> statements)
    {
        int errors = problems.Count;
        Stmt statement = Compounds.Read(header, previous, block);
        // At the deepest indentation there is no room for a stand-in's block.
        bool fits = block.Depth + (statement is Stmt.Match ? 2 : 1) <= Tokenizer.MaxIndents;
        if (fits || (problems.Count == errors && !header.IsBroken))
            statements.Add(statement);
        else
            problems.Skipped.Add(statement.Range);
    }

    private void DropDecorators(List<ReadLine> decorators, ReadLine follower)
    {
        SourceRange blamed = follower.Keyword == TokenKind.At ? lines.NextToken : follower.Line.FirstToken;
        if (decorators is [.., { IsBroken: false }] && !follower.IsBroken)
            problems.Add(Fault.Over(blamed, Clauses.InvalidSyntax));
        problems.Skipped.AddRange(decorators.Where(line => line.Decorator is not null).Select(line => line.Line.Range));
    }

    private bool BlockFollows(ReadLine header) => lines.Next?.Indentation.Columns > header.Line.Indentation.Columns;

    private bool Report(Fault? fault)
    {
        if (fault is not null)
            problems.Add(fault);
        return fault is not null;
    }
}
