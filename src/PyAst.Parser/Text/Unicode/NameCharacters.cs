namespace PyAst.Unicode;

/// <summary>The characters of Python's names.</summary>
internal static class NameCharacters
{
    /// <summary>Whether a name may start with the character: XID_Start, or an underscore.</summary>
    public static bool IsStart(int codePoint) => codePoint < 0x80
        ? codePoint is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or '_'
        : Table.Start.Contains(codePoint);

    /// <summary>Whether a name may go on with the character: XID_Continue.</summary>
    public static bool IsContinue(int codePoint) => codePoint < 0x80
        ? codePoint is >= '0' and <= '9' || IsStart(codePoint)
        : Table.Continue.Contains(codePoint);

    private static class Table
    {
        public static readonly CodePointSet Start;
        public static readonly CodePointSet Continue;

        static Table()
        {
            using var reader = new TableReader("identifiers");
            Start = new CodePointSet(reader.ReadNumbers());
            Continue = new CodePointSet(reader.ReadNumbers());
        }
    }
}
