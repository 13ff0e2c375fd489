namespace PyAst.Documents;

/// <summary>The names in Python's <c>token</c> module.</summary>
internal static class TokenNames
{
    public static string Of(PythonToken token) => token.Kind switch
    {
        PythonTokenKind.Operator => OfOperator(token.Text),
        PythonTokenKind.FStringStart => "FSTRING_START",
        PythonTokenKind.FStringMiddle => "FSTRING_MIDDLE",
        PythonTokenKind.FStringEnd => "FSTRING_END",
        PythonTokenKind.TStringStart => "TSTRING_START",
        PythonTokenKind.TStringMiddle => "TSTRING_MIDDLE",
        PythonTokenKind.TStringEnd => "TSTRING_END",
        PythonTokenKind.Error => "ERRORTOKEN",
        _ => token.Kind.ToString().ToUpperInvariant(),
    };

    private static string OfOperator(string text) => text switch
    {
        "(" => "LPAR",
        ")" => "RPAR",
        "[" => "LSQB",
        "]" => "RSQB",
        "{" => "LBRACE",
        "}" => "RBRACE",
        ":" => "COLON",
        "," => "COMMA",
        ";" => "SEMI",
        "." => "DOT",
        "..." => "ELLIPSIS",
        "->" => "RARROW",
        "=" => "EQUAL",
        "!" => "EXCLAMATION",
        "~" => "TILDE",
        "+" => "PLUS",
        "-" => "MINUS",
        "*" => "STAR",
        "**" => "DOUBLESTAR",
        "/" => "SLASH",
        "//" => "DOUBLESLASH",
        "%" => "PERCENT",
        "@" => "AT",
        "|" => "VBAR",
        "&" => "AMPER",
        "^" => "CIRCUMFLEX",
        "<" => "LESS",
        ">" => "GREATER",
        "<<" => "LEFTSHIFT",
        ">>" => "RIGHTSHIFT",
        "==" => "EQEQUAL",
        "!=" => "NOTEQUAL",
        "-=" => "MINEQUAL",
        [_, .., '='] => OfOperator(text[..^1]) + "EQUAL",
        _ => "OP",
    };
}
