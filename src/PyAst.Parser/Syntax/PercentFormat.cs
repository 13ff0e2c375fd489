using System.Globalization;

namespace PyAst.Syntax;

/// <summary>The uses of <c>%</c>, such as <c>"%s %5r" % (a, b)</c>, that CPython compiles as f-strings.</summary>
public sealed class PercentFormat
{
    private const int End = -1;

    /// <summary>CPython gives up on a width or a precision of three digits.</summary>
    private const int MaxDigits = 2;

    private readonly int[] _format;
    private int _position;

    private PercentFormat(int[] codePoints) => _format = codePoints;

    private int Current => _position < _format.Length ? _format[_position] : End;

    /// <summary>Whether CPython turns the operation into an f-string, and so knows its result to be a string.</summary>
    public static bool BecomesFString(Expr.BinOp operation) =>
        operation is { Op: Operator.Mod, Left: Expr.Constant { Value: PyStr format }, Right: Expr.Tuple items }
        && ToParts(format, items.Elts) is not null;

    /// <summary>Returns null unless the format has just one <c>%s</c>, <c>%r</c> or <c>%a</c> per item.</summary>
    internal static Expr[]? ToParts(PyStr format, Expr[] items)
    {
        var reader = new PercentFormat(format.ToCodePoints());
        var parts = new List<Expr>();
        foreach (Expr item in items)
        {
            reader.ReadText(parts);
            if (item is Expr.Starred || reader.ReadField(item) is not { } field)
                return null;
            parts.Add(field);
        }
        reader.ReadText(parts);
        return reader.Current == End ? [.. parts] : null;
    }

    private static Expr.Constant Unplaced(PyStr text) => new(text) { Range = new SourceRange(-1, -1, -1, -1) };

    private void ReadText(List<Expr> parts)
    {
        var text = new List<int>();
        for (; Current != End; _position++)
        {
            if (Current == '%' && (_position + 1 == _format.Length || _format[_position + 1] != '%'))
                break;
            text.Add(Current);
            if (Current == '%')
                _position++;
        }
        if (text.Count > 0)
            parts.Add(Unplaced(PyStr.FromCodePoints(text.ToArray())));
    }

    private Expr.FormattedValue? ReadField(Expr item)
    {
        if (!Take('%'))
            return null;
        bool alignsLeft = false;
        for (; Current is '-' or '+' or ' ' or '#' or '0'; _position++)
            alignsLeft |= Current == '-';

        string spec = ReadNumber() is { } width ? (alignsLeft ? "" : ">") + width : "";
        if (Take('.'))
            spec += "." + (ReadNumber() ?? "0");
        int conversion = Current;
        Expr? formatSpec = spec is "" ? null : Unplaced(new PyStr(spec));
        return Take('s') || Take('r') || Take('a')
            ? new Expr.FormattedValue(item, conversion, formatSpec) { Range = item.Range }
            : null;
    }

    private string? ReadNumber()
    {
        int? number = null;
        for (int digits = 0; digits < MaxDigits && Current is >= '0' and <= '9'; digits++)
            number = (10 * (number ?? 0)) + _format[_position++] - '0';
        return number?.ToString(CultureInfo.InvariantCulture);
    }

    private bool Take(char expected)
    {
        if (Current != expected)
            return false;
        _position++;
        return true;
    }
}
