namespace PyAst.Unicode;

/// <summary>How characters look on a terminal.</summary>
internal static class DisplayWidths
{
    /// <summary>The columns that a visible character takes: 0 if it combines, 2 if it is wide, else 1.</summary>
    public static int Of(int codePoint) =>
        codePoint < 0x80 ? 1 : Table.Combining.Contains(codePoint) ? 0 : Table.Wide.Contains(codePoint) ? 2 : 1;

    /// <summary>Whether it is a control, format or separator character, or a surrogate: none has a glyph.</summary>
    public static bool IsInvisible(int codePoint) =>
        codePoint < 0x80 ? codePoint is < ' ' or 0x7F : Table.Invisible.Contains(codePoint);

    private static class Table
    {
        public static readonly CodePointSet Combining;
        public static readonly CodePointSet Wide;
        public static readonly CodePointSet Invisible;

        static Table()
        {
            using var reader = new TableReader("widths");
            Combining = new CodePointSet(reader.ReadNumbers());
            Wide = new CodePointSet(reader.ReadNumbers());
            Invisible = new CodePointSet(reader.ReadNumbers());
        }
    }
}
