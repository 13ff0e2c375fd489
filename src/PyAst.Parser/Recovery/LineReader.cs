using PyAst.Parsing;
using PyAst.Syntax;
using PyAst.Text;
using PyAst.Tokenizing;

namespace PyAst.Recovery;

/// <summary>What one logical line gave.</summary>
/// <param name="Line">The line.</param>
/// <param name="Keyword">
/// What it heads: a block's keyword, <c>@</c>, or <see cref="TokenKind.Unknown"/> for simple statements.
/// </param>
/// <param name="Statements">
/// Its simple statements, or its header as <see cref="RangeParser.TryHeader"/> gives it.
/// </param>
internal sealed record ReadLine(LogicalLine Line, TokenKind Keyword, Stmt[] Statements)
{
    /// <summary>For a header whose block is on the same line, that block.</summary>
    public Stmt[]? InlineBlock { get; init; }

    public Expr? Decorator { get; init; }

    /// <summary>Whether it has an error, which then explains anything odd in the lines around it.</summary>
    public bool IsBroken { get; init; }
}

/// <summary>Gets as much as it can out of one logical line at a time.</summary>
internal sealed class LineReader(RangeParser parser, Problems problems)
{
    private readonly HeaderSalvage _headers = new(parser);
    private readonly StatementSalvage _statements = new(parser);

    /// <param name="line">The line.</param>
    /// <param name="inMatch">Whether it is directly inside a <c>match</c>, where <c>case</c> is a keyword.</param>
    /// <param name="quietly">
    /// Whether it seems the rest of a broken statement, so that its error would be a repeat.
    /// </param>
    public ReadLine Read(LogicalLine line, bool inMatch, bool quietly)
    {
        TokenKind keyword = Classify(line, inMatch);
        if (TryWhole(line, keyword) is { } whole)
            return whole;
        if (quietly)
        {
            problems.SkipMore(line.Range);
            return new ReadLine(line, TokenKind.Unknown, []) { IsBroken = true };
        }

        if (keyword == TokenKind.At)
            problems.Skip(parser.Explain(Goal.Header, line.Code, line.LineEnd.End, ScanExtent.Line), line.Range);
        ReadLine read = keyword switch
        {
            TokenKind.At => new ReadLine(line, keyword, []),
            TokenKind.Unknown => new ReadLine(line, keyword, ReadParts(line.Code, line)),
            _ => ReadHeaderInParts(line, keyword),
        };
        return read with { IsBroken = true };
    }

    private static TokenKind Classify(LogicalLine line, bool inMatch) => line.Keyword switch
    {
        TokenKind.At when line.Code[0] == TokenKind.At => TokenKind.At,
        TokenKind.Case when inMatch => TokenKind.Case,
        TokenKind.Match when line.EndsInColon => TokenKind.Match,
        _ => Clauses.OpensBlock(line.Keyword) ? line.Keyword : TokenKind.Unknown,
    };

    /// <summary>A header with its colon, if it has one, and the code after that.</summary>
    private static (TokenRun Header, TokenRun Block) SplitHeader(LogicalLine line)
    {
        int length = line.EndsInColon ? line.Code.Length : line.Code.Find(TokenKind.Colon) + 1;
        return (line.Code.Take(length), line.Code.Skip(length));
    }

    /// <summary>The offset at which a header ends, with any type comment.</summary>
    private static int EndOf(TokenRun header) =>
        header.Tokens[header.End - (header.Tokens[header.End].Kind == TokenKind.TypeComment ? 0 : 1)].End;

    private ReadLine? TryWhole(LogicalLine line, TokenKind keyword)
    {
        if (keyword == TokenKind.At)
            return parser.TryDecorator(line) is { } value
                ? new ReadLine(line, keyword, []) { Decorator = value }
                : null;
        if (keyword == TokenKind.Unknown)
            return parser.TryLine(line.Code, line.LineEnd.End) is { } simple
                ? new ReadLine(line, keyword, simple)
                : null;

        (TokenRun header, TokenRun block) = SplitHeader(line);
        if (TryHeader(header, line) is not { } statements)
            return null;
        Stmt[]? inline = block.IsEmpty ? null : parser.TryLine(block, line.LineEnd.End);
        return block.IsEmpty || inline is not null
            ? new ReadLine(line, keyword, statements) { InlineBlock = inline }
            : null;
    }

    private Stmt[]? TryHeader(TokenRun header, LogicalLine line)
    {
        Stmt[]? statements = parser.TryHeader(header, EndOf(header));
        if (statements is [IFunctionDef function] && line.TypeCommentBelow >= 0)
            function.TypeComment ??= parser.TextOf(in header.Tokens[line.TypeCommentBelow]);
        return statements;
    }

    private ReadLine ReadHeaderInParts(LogicalLine line, TokenKind keyword)
    {
        (TokenRun header, TokenRun block) = SplitHeader(line);
        Stmt[]? statements = block.IsEmpty ? null : TryHeader(header, line);
        if (statements is null)
        {
            Fault fault = header.Last == TokenKind.Colon
                ? parser.Explain(Goal.Header, header, EndOf(header), ScanExtent.Header)
                : parser.Explain(Goal.Header, header, line.LineEnd.End, ScanExtent.Line);
            problems.Skip(fault, header.Range);
            statements = _headers.Of(keyword, header);
        }

        return new ReadLine(line, keyword, statements) { InlineBlock = block.IsEmpty ? null : ReadParts(block, line) };
    }

    /// <summary>Reads <c>a; b; c</c> a statement at a time.</summary>
    private Stmt[] ReadParts(TokenRun code, LogicalLine line)
    {
        List<Stmt> kept = [];
        foreach (TokenRun part in code.Split(TokenKind.Semicolon))
        {
            bool isLast = part.End == code.End;
            if (isLast && part.IsEmpty)
                break;
            TokenRun ended = isLast ? part : part with { End = part.End + 1 };
            int end = isLast ? line.LineEnd.End : code.Tokens[part.End].End;
            if (part != line.Code && parser.TryLine(ended, end) is { } statements)
            {
                kept.AddRange(statements);
                continue;
            }

            // CPython's message for a stray `case` depends on a block after it.
            Fault fault = part[0] == TokenKind.Case && ended.Last == TokenKind.Colon
                ? parser.Explain(Goal.Module, part, EndOf(part), ScanExtent.Header)
                : parser.Explain(Goal.Module, ended, end, ScanExtent.Line);
            problems.Skip(fault, (part.IsEmpty ? ended : part).Range);
            if (_statements.Of(part) is { } salvaged)
                kept.Add(salvaged);
        }

        return [.. kept];
    }
}
