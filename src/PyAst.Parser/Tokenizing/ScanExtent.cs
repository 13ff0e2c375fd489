using PyAst.Syntax;

namespace PyAst.Tokenizing;

/// <summary>How much of a text the tokenizer reads, and how its tokens end.</summary>
internal enum ScanExtent : byte
{
    File,

    /// <summary>The whole of a broken file, a physical line at each call, going on past errors.</summary>
    Rows,

    /// <summary>A range that ends a line, whether or not it holds the line end.</summary>
    Line,

    /// <summary>A range that ends where a block would start: at a <see cref="TokenKind.EndOfHeader"/>.</summary>
    Header,

    /// <summary>A range inside a line, in which line ends mean nothing.</summary>
    Piece,
}

/// <summary>A place in a <see cref="PaddedSource"/>.</summary>
internal readonly record struct Spot(int Offset, int Line, int Column);

/// <summary>A place to come back to, with the number of tokens before it.</summary>
internal readonly record struct Bookmark(Spot Spot, int Count);
