namespace PyAst;

/// <summary>The types of token in Python's <c>tokenize</c> module.</summary>
public enum PythonTokenKind
{
    /// <summary>The end of the text. It is empty.</summary>
    EndMarker = 0,

    /// <summary>An identifier or a keyword.</summary>
    Name = 1,

    /// <summary>An integer, a float or an imaginary number.</summary>
    Number = 2,

    /// <summary>A string or bytes literal without fields, with its prefix and quotes.</summary>
    String = 3,

    /// <summary>The line end that ends a statement or a header. It is empty if the text ends without one.</summary>
    Newline = 4,

    /// <summary>The indentation of a block's first line.</summary>
    Indent = 5,

    /// <summary>The end of a block. It is empty.</summary>
    Dedent = 6,

    /// <summary>An operator, a bracket or another symbol.</summary>
    Operator = 7,

    /// <summary>An f-string's prefix and opening quote.</summary>
    FStringStart = 8,

    /// <summary>Text in an f-string, outside its fields or in a format spec.</summary>
    FStringMiddle = 9,

    /// <summary>An f-string's closing quote.</summary>
    FStringEnd = 10,

    /// <summary>A t-string's prefix and opening quote.</summary>
    TStringStart = 11,

    /// <summary>Text in a t-string, outside its fields or in a format spec.</summary>
    TStringMiddle = 12,

    /// <summary>A t-string's closing quote.</summary>
    TStringEnd = 13,

    /// <summary>A comment, without its line end.</summary>
    Comment = 14,

    /// <summary>A line end that ends no statement: inside brackets, or after a blank line or a lone comment.</summary>
    Nl = 15,

    /// <summary>
    /// Text that is no token, such as an unclosed string or a merge conflict's marker.
    /// Only <see cref="ParsedSource.Tokens"/> has these.
    /// </summary>
    Error = 16,
}
