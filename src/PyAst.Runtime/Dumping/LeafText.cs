using System.Globalization;
using System.Text;

namespace PyAst.Dumping;

/// <summary>Python's <c>repr</c> of what a field holds, other than nodes, enums and sequences.</summary>
internal static class LeafText
{
    public static void Append(StringBuilder text, object? value, int maxIntDigits)
    {
        switch (value)
        {
            case string name:
                PyStr.AppendRepr(text, name);
                break;
            case int number:
                AppendInt(text, number);
                break;
            case PyValue constant:
                constant.AppendRepr(text, maxIntDigits);
                break;
            case double number:
                new PyFloat(number).AppendRepr(text);
                break;
            case null:
                text.Append("None");
                break;
            default:
                text.Append(Convert.ToString(value, CultureInfo.InvariantCulture));
                break;
        }
    }

    /// <summary>Only a minus sign depends on the culture.</summary>
    public static void AppendInt(StringBuilder text, int number) =>
        _ = number >= 0 ? text.Append(number) : text.Append(number.ToString(CultureInfo.InvariantCulture));
}
