using PyAst.Syntax;
using PyAst.Text;

namespace PyAst.Recovery;

// Joins headers, clauses and blocks into compound statements.
internal sealed partial class TreeAssembler
{
    private Stmt ReadCompound(ReadLine header, Block block)
    {
        if (LogicalLine.ContinuesStatement(header.Keyword))
            return ReadOrphan(header, block);

        Stmt statement = header.Statements[0];
        if (statement is Stmt.Match match)
        {
            match.Cases = ReadCases(header, block);
            return Close(match);
        }

        Stmt[] body = ReadBlock(header, block);
        Clauses.Set(statement, "body", body);
        if (statement is Stmt.If branch)
            return ReadBranches(branch, header, block);
        if (statement is Stmt.Try attempt)
            return ReadHandlers(attempt, header, block, null);
        if (header.Keyword is TokenKind.For or TokenKind.While
            && ReadClause(TokenKind.Else, header, block) is { } otherwise)
            Clauses.Set(statement, "orelse", ReadBlock(otherwise, block));
        return Close(statement);
    }

    /// <summary>A clause with no statement to belong to becomes the first of a statement of its own.</summary>
    private Stmt ReadOrphan(ReadLine clause, Block block)
    {
        // Its statement may be the broken line before it.
        if (!clause.IsBroken
            && !(Lines.Count > 1 && _problems.Skipped is [.., var skipped] && skipped == Lines[^2].Range))
            _problems.Add(Fault.Over(FirstToken(clause.Line), "invalid syntax"));
        if (_problems.Skipped is not [.., var last] || last.Lineno != clause.Line.Start.Line)
            _problems.Skipped.Add(FirstToken(clause.Line));

        if (clause.Keyword is TokenKind.Elif)
            return ReadCompound(clause with { Keyword = TokenKind.If }, block);
        if (clause.Keyword is TokenKind.Else)
            return ReadCompound(AsStandInIf(clause, FirstToken(clause.Line)), block);

        Stmt[] nothing = [new Stmt.Pass { Range = clause.Line.Start.To(clause.Line.Start) }];
        return ReadHandlers(new Stmt.Try(nothing) { Range = clause.Line.Range }, clause, block, clause);
    }

    private ReadLine AsStandInIf(ReadLine line, SourceRange range) =>
        line with { Keyword = TokenKind.If, Statements = _reader.StandIn(TokenKind.If, range) };

    private ReadLine? ReadClause(TokenKind keyword, ReadLine header, Block block) =>
        _next?.Keyword == keyword && HasLineIn(block) && _next.Indentation.Columns <= header.Line.Indentation.Columns
            ? Read(block, isClause: true)
            : null;

    private Stmt.If ReadBranches(Stmt.If first, ReadLine header, Block block)
    {
        List<Stmt.If> chain = [first];
        while (ReadClause(TokenKind.Elif, header, block) is { } clause)
        {
            var branch = (Stmt.If)clause.Statements[0];
            branch.Body = ReadBlock(clause, block);
            chain[^1].Orelse = [branch];
            chain.Add(branch);
        }

        if (ReadClause(TokenKind.Else, header, block) is { } otherwise)
            chain[^1].Orelse = ReadBlock(otherwise, block);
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
        bool groups = false;
        while (Take(TokenKind.Except) is { } clause)
        {
            ExceptHandler handler = Clauses.HandlersOf(clause.Statements[0])[0];
            if (handlers.Count == 0)
            {
                groups = clause.Statements[0] is Stmt.TryStar;
            }
            else if (groups != clause.Statements[0] is Stmt.TryStar)
            {
                SourceRange keyword = FirstToken(clause.Line);
                if (!clause.IsBroken)
                    _problems.Skip(Fault.Over(keyword, Clauses.MixedHandlers), keyword);
                handler.Type ??= Placeholder(keyword);
            }

            handler.Body = ReadBlock(clause, block);
            (handler.EndLineno, handler.EndColOffset) = (Lines[^1].End.Line, Lines[^1].End.Column);
            handlers.Add(handler);
        }

        bool bare = handlers.Count == 0 && (pending?.Keyword ?? _next?.Keyword) != TokenKind.Finally;
        if (bare && !header.IsBroken)
            _problems.Add(Fault.Over(FirstToken(_next), "expected 'except' or 'finally' block"));
        if (bare && _next?.Keyword == TokenKind.Else)
            handlers.Add(new ExceptHandler(Placeholder(EndOfLastLine), null, EmptyBlock()) { Range = EndOfLastLine });

        Stmt[] orelse = handlers.Count > 0 && Take(TokenKind.Else) is { } otherwise ? ReadBlock(otherwise, block) : [];
        Stmt[] last = Take(TokenKind.Finally) is { } cleanup ? ReadBlock(cleanup, block)
            : handlers.Count == 0 ? EmptyBlock() : [];
        Stmt whole = groups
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

    private static Expr.Constant Placeholder(SourceRange range) => new(PyEllipsis.Instance) { Range = range };

    private MatchCase[] ReadCases(ReadLine header, Block outer)
    {
        List<MatchCase> cases = [];
        for (Block? block = OpenBlock(header, outer); block is not null && HasLineIn(block);)
        {
            ReadLine line = Read(block, inMatch: true);
            if (line.Keyword == TokenKind.Case)
            {
                cases.Add(CaseOf(line.Statements, ReadBlock(line, block)));
                continue;
            }

            // Anything else is kept under a stand-in for the missing `case`.
            if (!line.IsBroken)
                _problems.Add(Fault.Over(FirstToken(line.Line), "invalid syntax"));
            Stmt[] stray = line.Keyword is not (TokenKind.Unknown or TokenKind.At) ? [ReadCompound(line, block)]
                : line.Keyword == TokenKind.Unknown && line.Statements.Length > 0 ? line.Statements
                : ReadBlock(line with { IsBroken = true }, block);
            _problems.Skipped.Add(line.Line.Range);
            block.Broken = null;
            cases.Add(CaseOf(_reader.StandIn(TokenKind.Case, FirstToken(line.Line)), stray));
        }

        return cases.Count > 0
            ? [.. cases]
            : [CaseOf(_reader.StandIn(TokenKind.Case, EndOfLastLine), EmptyBlock())];
    }

    private static MatchCase CaseOf(Stmt[] parsed, Stmt[] body)
    {
        MatchCase only = ((Stmt.Match)parsed[0]).Cases[0];
        only.Body = body;
        return only;
    }

    /// <summary>Ends a statement at the last line read.</summary>
    private Stmt Close(Stmt statement)
    {
        (statement.EndLineno, statement.EndColOffset) = (Lines[^1].End.Line, Lines[^1].End.Column);
        return statement;
    }
}
