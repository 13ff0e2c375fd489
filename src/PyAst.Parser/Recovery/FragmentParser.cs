using System.Text;
using PyAst.Parsing;
using PyAst.Syntax;
using PyAst.Tokenizing;

namespace PyAst.Recovery;

/// <summary>
/// Parses pieces of a broken file with the ordinary parsers, so that nodes and errors get their true places.
/// </summary>
internal sealed class FragmentParser(
    PaddedSource file, Workspace workspace, PythonParseOptions options, Problems problems)
{
    public List<TypeIgnore> TypeIgnores { get; } = [];

    /// <summary>Whether the last piece ended inside an f-string, whose fields can hide quotes and line ends.</summary>
    public bool EndedInFormattedString => workspace.Tokenizer.EndedInFormattedString;

    /// <summary>Parses the code between two places.</summary>
    /// <param name="start">The start.</param>
    /// <param name="end">The end.</param>
    /// <param name="keyword">What it starts with, if it is a header, a clause or a decorator.</param>
    /// <param name="needsBlock">Whether a block that is not part of it should follow.</param>
    public Outcome Parse(Spot start, int end, TokenKind keyword, bool needsBlock) =>
        Parse(file.Span[start.Offset..end], start, keyword, needsBlock);

    /// <summary>Parses a stand-in for a broken header. Its nodes all get the header's range.</summary>
    public Stmt[] ParseStandIn(string header, SourceRange range, TokenKind keyword)
    {
        Load(Encoding.UTF8.GetBytes(header), default(Spot) with { Line = 1 }, keyword, needsBlock: true);
        var module = (Mod.Module)workspace.ParseTokens(ModeFor(keyword), PythonParseOptions.Default).Tree!;
        foreach (PythonNode node in module.Walk<PythonNode>())
            node.CopyLocation(new Stmt.Pass { Range = range });
        return module.Body;
    }

    /// <summary>
    /// Where the tokenizer, left to itself, ends the logical line that starts where <paramref name="line"/> does.
    /// </summary>
    public LogicalLine? Remeasure(LogicalLine line, int mostBytes)
    {
        Spot start = line.Start;
        workspace.Source.LoadFragment(
            file.Span.Slice(start.Offset, Math.Min(mostBytes, file.Length - start.Offset)), []);
        Tokenizer tokenizer = workspace.Tokenizer;
        tokenizer.RunFragment(workspace.Source, default, start.Line, start.Column);
        int newline =
            Array.FindIndex(tokenizer.Tokens, 0, tokenizer.Count, static token => token.Kind == TokenKind.Newline);
        if (newline < 1)
            return null;

        (Token last, Token end) = (tokenizer.Tokens[newline - 1], tokenizer.Tokens[newline]);
        return line with
        {
            End = new Spot(start.Offset + last.End, last.EndLine, last.EndColumn),
            LineEnd = new Spot(start.Offset + end.End - 1, end.Line, end.EndColumn - 1),
            EndsInColon = last.Kind == TokenKind.Colon,
            LeavesStringOpen = false,
            Separators = [],
        };
    }

    private static ParseMode ModeFor(TokenKind keyword) =>
        LogicalLine.ContinuesStatement(keyword) || keyword == TokenKind.Case ? ParserBase.ClauseMode : ParseMode.Exec;

    /// <summary>The least that makes a whole statement of a line.</summary>
    private static ReadOnlySpan<byte> Completion(TokenKind keyword, bool needsBlock) => (keyword, needsBlock) switch
    {
        (TokenKind.At, _) => "\ndef _():_\n"u8,
        (TokenKind.Try, true) => "\n _\nfinally:_\n"u8,
        (TokenKind.Try, false) => "\nfinally:_\n"u8,
        (TokenKind.Match, true) => "\n case _:_\n"u8,
        (_, true) => "\n _\n"u8,
        _ => "\n"u8,
    };

    private Outcome Parse(ReadOnlySpan<byte> code, Spot start, TokenKind keyword, bool needsBlock)
    {
        options.CancellationToken.ThrowIfCancellationRequested();
        Load(code, start, keyword, needsBlock);
        // An error that only the completion would meet belongs to the code itself.
        if (workspace.Tokenizer.Fault is not null)
            Load(code, start, TokenKind.Unknown, needsBlock: false);

        Outcome outcome = workspace.ParseTokens(ModeFor(keyword), options);
        if (outcome.Tree is not null)
        {
            problems.Warnings.AddRange(workspace.Tokenizer.Warnings);
            TypeIgnores.AddRange(workspace.Tokenizer.TypeIgnores);
        }

        return outcome;
    }

    private void Load(ReadOnlySpan<byte> code, Spot start, TokenKind keyword, bool needsBlock)
    {
        workspace.Source.LoadFragment(code, Completion(keyword, needsBlock));
        workspace.Tokenizer.RunFragment(workspace.Source, TokenizerSettings.For(options), start.Line, start.Column);
    }
}
