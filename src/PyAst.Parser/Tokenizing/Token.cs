using PyAst.Syntax;

namespace PyAst.Tokenizing;

/// <summary>What the tokenizer learnt about a token's text, so that the parser need not read it again.</summary>
[Flags]
internal enum TokenTraits : byte
{
    None = 0,

    /// <summary>A string that holds a backslash.</summary>
    Backslash = 1,
    Raw = 2,
    Bytes = 4,
    Template = 8,
    TripleQuoted = 16,

    /// <summary>A piece of an f-string that ends in <c>{{</c> or <c>}}</c>, which stands for one brace.</summary>
    DoubledBrace = 32,

    /// <summary>A name that needs normalising.</summary>
    NotAscii = 64,

    /// <summary>A number that is more than a few decimal digits.</summary>
    Elaborate = 128,
}

/// <summary>A token. Offsets and columns count UTF-8 bytes; lines count from 1.</summary>
internal struct Token
{
    public int Line;
    public int Column;
    public int EndLine;
    public int EndColumn;
    public int Start;
    public int End;
    public TokenKind Kind;
    public TokenTraits Traits;

    public readonly int Length => End - Start;

    public readonly Spot Spot => new(Start, Line, Column);

    public readonly SourceRange Range => new(Line, Column, EndLine, EndColumn);

    /// <summary>Whether CPython gives it columns. Tokens that stand for no text have none.</summary>
    public readonly bool HasColumns =>
        Kind is not (TokenKind.Indent or TokenKind.Dedent or TokenKind.EndOfFile)
        && !(Kind == TokenKind.Newline && Start == End);

    /// <summary>Where the text of a piece of an f-string ends: of a doubled brace, it has one.</summary>
    public readonly int TextEnd => End - (Has(TokenTraits.DoubledBrace) ? 1 : 0);

    public readonly bool Has(TokenTraits traits) => (Traits & traits) != 0;

    /// <summary>The offsets of what lies between a string's quotes.</summary>
    public readonly (int Start, int End) Content(byte[] text)
    {
        int quotes = Has(TokenTraits.TripleQuoted) ? 3 : 1, opener = Start;
        while (text[opener] > '\'')
            opener++;
        return (opener + quotes, End - quotes);
    }
}
