using PyAst.Text;

namespace StandardRecords;

public static class Records
{
    public static TextPosition StartOfLine(TextPosition position) => position with { Column = 0 };
}
