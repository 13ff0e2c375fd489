using PyAst.Decoding;
using PyAst.Documents;
using PyAst.Parsing;
using PyAst.Text;
using PyAst.Tokenizing;

namespace PyAst;

/// <content>The <c>tokenize</c> module.</content>
public static partial class Ast
{
    /// <summary>Splits text into tokens, comments included, like <c>tokenize.generate_tokens</c>.</summary>
    /// <param name="source">
    /// The code. It need not parse. Unlike in Python, a lone CR ends a line, as it does for the parser.
    /// </param>
    /// <param name="options">Of these, the file name and the size limit apply.</param>
    /// <returns>The tokens, of which the last is the end marker.</returns>
    /// <exception cref="PythonSyntaxException">
    /// A string or a bracket is never closed, a number is malformed, or the indentation is inconsistent.
    /// <see cref="ParsedSource.Tokens"/> carries on past these.
    /// </exception>
    /// <exception cref="AstLimitException">The source is too large.</exception>
    public static IReadOnlyList<PythonToken> Tokenize(string source, PythonParseOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(source);
        options ??= PythonParseOptions.Default;
        using var workspace = Workspace.Rent();
        workspace.Load(source, ParseMode.Exec, options);
        Tokenizer tokenizer = workspace.Tokenizer;
        tokenizer.Run(workspace.Source, TokenizerSettings.For(options) with { Lenient = true, TypeComments = false });
        if (tokenizer.Fault is { } fault)
            throw TextParser.Refusal(fault, source, options);

        var lines = new SourceLines(source);
        RawToken[] tokens = RawToken.Capture(tokenizer.Tokens.AsSpan(0, tokenizer.Count), workspace.Source, source);
        PythonToken[] comments = TokenListBuilder.FindComments(lines, tokens);
        return new TokenListBuilder(lines, comments).Build(tokens, options.CancellationToken);
    }

    /// <summary>Splits a file into tokens, like <c>tokenize.tokenize</c> but with no <c>ENCODING</c> token.</summary>
    /// <param name="source">The file: UTF-8, with or without a BOM, unless its coding line says otherwise.</param>
    /// <param name="options">Of these, the file name and the size limit apply.</param>
    /// <inheritdoc cref="Tokenize(string, PythonParseOptions?)" path="/returns|/exception"/>
    public static IReadOnlyList<PythonToken> Tokenize(ReadOnlySpan<byte> source, PythonParseOptions? options = null)
    {
        options ??= PythonParseOptions.Default;
        Workspace.CheckSize(source.Length, options);
        return Tokenize(SourceEncoding.Detect(source, options.FileName).Decode(source, options.FileName), options);
    }
}
