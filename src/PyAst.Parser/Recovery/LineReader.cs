using PyAst.Parsing;
using PyAst.Syntax;
using PyAst.Text;
using PyAst.Tokenizing;
using PyAst.Unicode;

namespace PyAst.Recovery;

/// <summary>What one logical line gave.</summary>
/// <param name="Line">The line.</param>
/// <param name="Keyword">
/// What it heads: a block's keyword, <c>@</c>, or <see cref="TokenKind.Unknown"/> for simple statements.
/// </param>
/// <param name="Statements">
/// The simple statements that parsed, or the header as <see cref="FragmentParser"/> gives it.
/// </param>
internal sealed record ReadLine(LogicalLine Line, TokenKind Keyword, Stmt[] Statements)
{
    /// <summary>For a header whose block is on the same line, that block.</summary>
    public Stmt[]? InlineBlock { get; init; }

    /// <summary>Whether it has an error, which then explains anything odd in the lines around it.</summary>
    public bool IsBroken { get; init; }
}

/// <summary>Gets as much as it can out of one logical line at a time.</summary>
internal sealed class LineReader(PaddedSource file, LineSplitter splitter, FragmentParser parser, Problems problems)
{
    /// <summary>How far past the splitter's guess an f-string's field may run. A bound keeps the time linear.</summary>
    private const int FieldOverrun = 2048;

    /// <param name="line">The line.</param>
    /// <param name="inMatch">Whether it is directly inside a <c>match</c>, where <c>case</c> is a keyword.</param>
    /// <param name="quietly">
    /// Whether it seems the rest of a broken statement, so that its error would be a repeat.
    /// </param>
    public ReadLine Read(LogicalLine line, bool inMatch, bool quietly)
    {
        TokenKind keyword = Classify(line, inMatch);
        Outcome whole = ParseWhole(line, keyword);
        if (whole.Tree is null && parser.EndedInFormattedString
            && parser.Remeasure(line, line.LineEnd.Offset - line.Start.Offset + FieldOverrun) is { } longer
            && ParseWhole(longer, Classify(longer, inMatch)) is { Tree: not null } second)
        {
            (line, whole, keyword) = (longer, second, Classify(longer, inMatch));
            splitter.MoveTo(line.LineEnd);
        }

        if (whole.Tree is Mod.Module module)
        {
            Stmt[]? inline = line.EndsInColon ? null : Clauses.BlockOf(keyword, module.Body);
            return new ReadLine(line, keyword, module.Body) { InlineBlock = inline };
        }

        if (quietly)
        {
            problems.SkipMore(line.Range);
            return new ReadLine(line, TokenKind.Unknown, []) { IsBroken = true };
        }

        return (ReadInParts(line, keyword) ?? GiveUp(line, keyword, whole.Fault!)) with { IsBroken = true };
    }

    /// <summary>Makes a header that stands in for one that is missing or broken.</summary>
    public Stmt[] StandIn(TokenKind keyword, SourceRange range, string? text = null) =>
        parser.ParseStandIn(text ?? Clauses.StandInFor(keyword), range, keyword);

    private static TokenKind Classify(LogicalLine line, bool inMatch) => line.Keyword switch
    {
        TokenKind.At => TokenKind.At,
        TokenKind.Case when inMatch => TokenKind.Case,
        TokenKind.Match when line.EndsInColon => TokenKind.Match,
        _ => LogicalLine.OpensBlock(line.Keyword) ? line.Keyword : TokenKind.Unknown,
    };

    private static bool IsCompound(Stmt statement) => Clauses.BlockOf(TokenKind.If, [statement]) is not null;

    private Outcome ParseWhole(LogicalLine line, TokenKind keyword)
    {
        // A stray `case` gets its block too, since CPython's message for it depends on one.
        bool needsBlock = line.EndsInColon && (keyword != TokenKind.Unknown || line.Keyword == TokenKind.Case);
        return parser.Parse(line.Start, line.LineEnd.Offset, keyword, needsBlock);
    }

    /// <summary>
    /// Reads <c>header: a; b</c> a part at a time. Gives null, having reported nothing, if no part is to blame.
    /// </summary>
    private ReadLine? ReadInParts(LogicalLine line, TokenKind keyword)
    {
        bool isHeader = keyword is not (TokenKind.Unknown or TokenKind.At);
        List<Separator> cuts = [.. line.Separators.Where(separator => !separator.IsColon)];
        if (isHeader)
        {
            if (line.Separators is not [{ IsColon: true } colon, ..] || line.EndsInColon)
                return null;
            cuts.Insert(0, colon);
        }
        else if (cuts.Count == 0 || keyword == TokenKind.At)
        {
            return null;
        }

        int errors = problems.Count;
        Stmt[]? header = isHeader ? ReadHeader(line, keyword, cuts[0].At.Plus(1)) : null;
        List<Stmt> kept = [];
        for (int index = isHeader ? 1 : 0; index <= cuts.Count; index++)
        {
            Spot start = index == 0 ? line.Start : cuts[index - 1].After;
            Spot end = index == cuts.Count ? line.End : cuts[index].Before;
            if (index == 0 || start != cuts[index - 1].At)
                ReadSimplePart(start, end, index < cuts.Count ? cuts[index].At.Plus(1) : end, kept);
        }

        if (problems.Count == errors)
            return null;
        return header is null
            ? new ReadLine(line, keyword, [.. kept])
            : new ReadLine(line, keyword, header) { InlineBlock = [.. kept] };
    }

    private Stmt[] ReadHeader(LogicalLine line, TokenKind keyword, Spot end)
    {
        Outcome outcome = parser.Parse(line.Start, end.Offset, keyword, needsBlock: true);
        if (outcome.Tree is Mod.Module module)
            return module.Body;
        problems.Skip(outcome.Fault!, line.Start.To(end));
        return StandIn(keyword, line.Start.To(end), Repair(line, keyword));
    }

    private void ReadSimplePart(Spot start, Spot end, Spot afterSemicolon, List<Stmt> kept)
    {
        Outcome outcome = parser.Parse(start, afterSemicolon.Offset, TokenKind.Unknown, needsBlock: false);
        SourceRange range = start.To(end.Offset > start.Offset ? end : afterSemicolon);
        if (outcome.Tree is Mod.Module { Body: [Stmt statement] } && !IsCompound(statement))
            kept.Add(statement);
        else
            problems.Skip(outcome.Fault ?? Fault.Over(range, "invalid syntax"), range);
    }

    private ReadLine GiveUp(LogicalLine line, TokenKind keyword, Fault fault)
    {
        problems.Skip(fault, line.Range);
        return keyword is TokenKind.Unknown or TokenKind.At
            ? new ReadLine(line, keyword, [])
            : new ReadLine(line, keyword, StandIn(keyword, line.Range, Repair(line, keyword)));
    }

    /// <summary>
    /// A valid header that keeps what it can of a broken one: <c>async</c>, a definition's name, <c>except*</c>.
    /// </summary>
    private string Repair(LogicalLine line, TokenKind keyword)
    {
        bool isAsync = splitter.KindAt(line.Start.Offset, out int end) == TokenKind.Async;
        if (isAsync)
            splitter.KindAt(Scan.SkipSpaces(file.Bytes, end), out end);
        int start = Scan.SkipSpaces(file.Bytes, end);
        TokenKind next = splitter.KindAt(start, out end);
        if (keyword == TokenKind.Except && next == TokenKind.Star)
            return Clauses.GroupHandlerStandIn;

        string header = Clauses.StandInFor(keyword);
        if (keyword is TokenKind.Def or TokenKind.Class && next is >= TokenKind.Identifier and <= TokenKind.Underscore
            && file.GetString(start, end - start) is var name && IsName(name))
        {
            header = header.Replace("_", name);
        }

        return isAsync && keyword is TokenKind.Def or TokenKind.For or TokenKind.With ? "async " + header : header;
    }

    private static bool IsName(string word)
    {
        int index = 0;
        bool valid = Identifiers.IsStart(CodePoints.Next(word.AsSpan(), ref index));
        while (valid && index < word.Length)
            valid = Identifiers.IsContinue(CodePoints.Next(word.AsSpan(), ref index));
        return valid && Nfkc.Normalize(word) is not ("None" or "True" or "False");
    }
}
