using PyAst.Parsing;
using PyAst.Syntax;
using PyAst.Text;
using PyAst.Tokenizing;

namespace PyAst.Recovery;

/// <summary>Parses ranges of a broken file where they stand, so that nodes and errors get their true places.</summary>
/// <param name="file">Holds the tokens of the whole file, which are left alone.</param>
/// <param name="options">The caller's options.</param>
/// <param name="problems">Takes the warnings.</param>
internal sealed class RangeParser(Workspace file, PythonParseOptions options, Problems problems)
{
    private readonly Workspace _workspace = file.Fork();

    /// <summary>
    /// Simple statements, which run on to the offset <paramref name="end"/>; null if they are broken.
    /// </summary>
    public Stmt[]? TryLine(TokenRun code, int end) => (Try(Goal.Line, code, end, ScanExtent.Line) as Mod.Module)?.Body;

    public Expr? TryDecorator(LogicalLine line) =>
        (Try(Goal.Header, line.Code, line.LineEnd.End, ScanExtent.Line) as Mod.Expression)?.Body;

    /// <summary>
    /// A header up to its colon, in the least statement that can hold it: none for <c>else</c> or <c>finally</c>.
    /// </summary>
    public Stmt[]? TryHeader(TokenRun code, int end) =>
        (Try(Goal.Header, code, end, ScanExtent.Header) as Mod.Module)?.Body;

    public Expr? TryExpression(TokenRun code) => (TryPiece(Goal.Piece, code) as Mod.Expression)?.Body;

    public Pattern? TryPattern(TokenRun code) =>
        TryPiece(Goal.Pattern, code) is Mod.Module { Body: [Stmt.Match match] } ? match.Cases[0].Pattern : null;

    /// <summary>The name that a piece starts with, if it does.</summary>
    public string? TryName(TokenRun code) => code[0].IsName() ? (TryExpression(code.Take(1)) as Expr.Name)?.Id : null;

    public string TextOf(in Token token) => file.Source.GetString(token.Start, token.Length);

    /// <summary>The error that CPython would find in broken code if it stood alone.</summary>
    public Fault Explain(Goal goal, TokenRun code, int end, ScanExtent reach)
    {
        bool toLineEnd = reach == ScanExtent.Line && code.Last != TokenKind.Semicolon;
        if (problems.OfficialIn(code.Range, toLineEnd) is { } known)
            return known;
        return (Parse(goal, code, end, reach) is null ? _workspace.Diagnose(goal, options).Fault : null)
            ?? Fault.Over(code.Range, Clauses.InvalidSyntax);
    }

    private Mod? TryPiece(Goal goal, TokenRun code) =>
        code.IsEmpty ? null : Try(goal, code, code.Tokens[code.End - 1].End, ScanExtent.Piece);

    private Mod? Try(Goal goal, TokenRun code, int end, ScanExtent reach)
    {
        Mod? tree = Parse(goal, code, end, reach);
        if (tree is not null)
            problems.Warnings.AddRange(_workspace.Tokenizer.Warnings);
        return tree;
    }

    private Mod? Parse(Goal goal, TokenRun code, int end, ScanExtent reach)
    {
        _workspace.Tokenizer.RunRange(
            file.Source, TokenizerSettings.For(options), code.Tokens[code.First].Spot, end, reach);
        _workspace.Fast.UsesDiamond = file.Fast.UsesDiamond;
        Mod? tree = _workspace.ParseFast(goal, options);
        file.Fast.UsesDiamond = _workspace.Fast.UsesDiamond;
        return tree;
    }
}
