namespace PyAst.Tokenizing;

/// <summary>An indentation, measured two ways, since the blocks must be the same whatever a tab's width.</summary>
internal readonly record struct Indentation(int Columns, int Characters)
{
    public const string Unexpected = "unexpected indent";
    public const string Unmatched = "unindent does not match any outer indentation level";
    public const string Inconsistent = "inconsistent use of tabs and spaces in indentation";
    public const string TooDeep = "too many levels of indentation";

    private const int TabWidth = 8;

    public static string Missing(string header, int line) =>
        $"expected an indented block after {header} on line {line}";

    /// <summary>Adds the spaces, tabs and form feeds at <paramref name="offset"/>, and moves past them.</summary>
    public Indentation Extend(byte[] text, ref int offset)
    {
        (int columns, int characters) = this;
        for (; text[offset] is (byte)' ' or (byte)'\t' or (byte)'\f'; offset++)
        {
            (columns, characters) = text[offset] == '\f'
                ? (0, 0)
                : (text[offset] == ' ' ? columns + 1 : ((columns / TabWidth) + 1) * TabWidth, characters + 1);
        }

        return new Indentation(columns, characters);
    }
}
