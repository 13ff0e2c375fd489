using PyAst.Syntax;
using PyAst.Text;

namespace PyAst.Recovery;

/// <summary>Joins a header, its clauses and their blocks into a compound statement.</summary>
internal sealed class CompoundAssembler(BlockAssembler blocks, LineCursor lines, Problems problems)
{
    /// <param name="header">The statement's first line, which has just been read.</param>
    /// <param name="previous">The line before that.</param>
    /// <param name="block">The block that they are in.</param>
    public Stmt Read(ReadLine header, LogicalLine? previous, Block block)
    {
        if (Clauses.ContinuesStatement(header.Keyword))
            return ReadOrphan(header, previous, block);

        Stmt statement = header.Statements[0];
        if (statement is Stmt.Match match)
        {
            match.Cases = ReadCases(header, block);
            return Close(match);
        }

        Clauses.Set(statement, "body", blocks.ReadBlock(header, block));
        if (statement is Stmt.If branch)
            return ReadBranches(branch, header, block);
        if (statement is Stmt.Try attempt)
            return ReadHandlers(attempt, header, block, null);
        if (header.Keyword is TokenKind.For or TokenKind.While
            && ReadClause(TokenKind.Else, header, block) is { } otherwise)
        {
            Clauses.Set(statement, "orelse", blocks.ReadBlock(otherwise, block));
        }

        return Close(statement);
    }

    private static MatchCase WithBody(MatchCase clause, Stmt[] body)
    {
        clause.Body = body;
        return clause;
    }

    /// <summary>A clause with no statement to belong to becomes the first of a statement of its own.</summary>
    private Stmt ReadOrphan(ReadLine clause, LogicalLine? previous, Block block)
    {
        SourceRange keyword = clause.Line.FirstToken;
        // Its statement may be the broken line before it.
        if (!clause.IsBroken && !(problems.Skipped is [.., var skipped] && skipped == previous?.Range))
            problems.Add(Fault.Over(keyword, Clauses.InvalidSyntax));
        if (problems.Skipped is not [.., var last] || last.Lineno != keyword.Lineno)
            problems.Skipped.Add(keyword);

        if (clause.Keyword is TokenKind.Elif)
            return Read(clause with { Keyword = TokenKind.If }, previous, block);
        if (clause.Keyword is TokenKind.Else)
            return Read(
                clause with { Keyword = TokenKind.If, Statements = [Placeholders.If(keyword)] }, previous, block);

        Stmt[] nothing =
            Placeholders.Block(new SourceRange(keyword.Lineno, keyword.ColOffset, keyword.Lineno, keyword.ColOffset));
        return ReadHandlers(new Stmt.Try(nothing) { Range = clause.Line.Range }, clause, block, clause);
    }

    private ReadLine? ReadClause(TokenKind keyword, ReadLine header, Block block) =>
        lines.Next is { } next && next.Keyword == keyword && block.Holds(next)
        && next.Indentation.Columns <= header.Line.Indentation.Columns
            ? blocks.Read(block, isClause: true)
            : null;

    private Stmt.If ReadBranches(Stmt.If first, ReadLine header, Block block)
    {
        List<Stmt.If> chain = [first];
        while (ReadClause(TokenKind.Elif, header, block) is { } clause)
        {
            var branch = (Stmt.If)clause.Statements[0];
            branch.Body = blocks.ReadBlock(clause, block);
            chain[^1].Orelse = [branch];
            chain.Add(branch);
        }

        if (ReadClause(TokenKind.Else, header, block) is { } otherwise)
            chain[^1].Orelse = blocks.ReadBlock(otherwise, block);
        chain.ForEach(branch => Close(branch));
        return first;
    }

    /// <param name="attempt">The statement, with its body.</param>
    /// <param name="header">Its first line.</param>
    /// <param name="block">The block that it is in.</param>
    /// <param name="pending">A clause that has been read already.</param>
    private Stmt ReadHandlers(Stmt.Try attempt, ReadLine header, Block block, ReadLine? pending)
    {
        List<ExceptHandler> handlers = [];
        bool? groups = null;
        while (Take(TokenKind.Except) is { } clause)
            handlers.Add(ReadHandler(clause, block, groups ??= clause.Statements[0] is Stmt.TryStar));

        bool bare = handlers.Count == 0 && (pending?.Keyword ?? lines.Next?.Keyword) != TokenKind.Finally;
        SourceRange end = lines.EndOfLast;
        if (bare && !header.IsBroken)
            problems.Add(Fault.Over(lines.NextToken, "expected 'except' or 'finally' block"));
        if (bare && lines.Next?.Keyword == TokenKind.Else)
            handlers.Add(new ExceptHandler(Placeholders.Value(end), null, Placeholders.Block(end)) { Range = end });

        Stmt[] orelse = handlers.Count > 0 && Take(TokenKind.Else) is { } otherwise
            ? blocks.ReadBlock(otherwise, block)
            : [];
        Stmt[] last = Take(TokenKind.Finally) is { } cleanup ? blocks.ReadBlock(cleanup, block)
            : handlers.Count == 0 ? Placeholders.Block(end) : [];
        Stmt whole = groups == true
            ? new Stmt.TryStar(attempt.Body, [.. handlers], orelse, last)
            : new Stmt.Try(attempt.Body, [.. handlers], orelse, last);
        whole.Range = attempt.Range;
        return Close(whole);

        ReadLine? Take(TokenKind keyword)
        {
            if (pending is null)
                return ReadClause(keyword, header, block);
            ReadLine? taken = pending.Keyword == keyword ? pending : null;
            pending = taken is null ? pending : null;
            return taken;
        }
    }

    private ExceptHandler ReadHandler(ReadLine clause, Block block, bool groups)
    {
        ExceptHandler handler = Clauses.HandlerOf(clause);
        if (groups != clause.Statements[0] is Stmt.TryStar)
        {
            SourceRange keyword = clause.Line.FirstToken;
            if (!clause.IsBroken)
                problems.Skip(Fault.Over(keyword, Clauses.MixedHandlers), keyword);
            handler.Type ??= Placeholders.Value(keyword);
        }

        handler.Body = blocks.ReadBlock(clause, block);
        handler.Range = ToLastLine(handler.Range);
        return handler;
    }

    private MatchCase[] ReadCases(ReadLine header, Block outer)
    {
        List<MatchCase> cases = [];
        for (Block? block = blocks.OpenBlock(header, outer); block?.Holds(lines.Next) == true;)
        {
            LogicalLine? previous = lines.Last;
            ReadLine line = blocks.Read(block, inMatch: true);
            if (line.Keyword == TokenKind.Case)
            {
                cases.Add(WithBody(((Stmt.Match)line.Statements[0]).Cases[0], blocks.ReadBlock(line, block)));
                continue;
            }

            // Anything else is kept under a stand-in for the missing `case`.
            if (!line.IsBroken)
                problems.Add(Fault.Over(line.Line.FirstToken, Clauses.InvalidSyntax));
            Stmt[] stray = line.Keyword is not (TokenKind.Unknown or TokenKind.At) ? [Read(line, previous, block)]
                : line.Statements.Length > 0 ? line.Statements
                : blocks.ReadBlock(line with { IsBroken = true }, block);
            problems.Skipped.Add(line.Line.Range);
            block.Broken = null;
            cases.Add(WithBody(Placeholders.Case(line.Line.FirstToken), stray));
        }

        return cases.Count > 0
            ? [.. cases]
            : [WithBody(Placeholders.Case(lines.EndOfLast), Placeholders.Block(lines.EndOfLast))];
    }

    /// <summary>Ends a statement at the last line read.</summary>
    private Stmt Close(Stmt statement)
    {
        statement.Range = ToLastLine(statement.Range);
        return statement;
    }

    private SourceRange ToLastLine(SourceRange range) =>
        new(range.Lineno, range.ColOffset, lines.EndOfLast.EndLineno, lines.EndOfLast.EndColOffset);
}
