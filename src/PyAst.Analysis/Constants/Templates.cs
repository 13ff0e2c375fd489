using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace PyAst.Analysis.Constants;

/// <summary>A string's <c>%</c> and <c>format</c>. Null is what would raise, or is not computed.</summary>
internal static class Templates
{
    private static readonly Regex PercentPiece = new(
        @"\G(?:(?<text>[^%]+)|%(?<text>%)|%(?:\((?<key>[^()]*)\))?(?<flags>(?>[-+ #0]*))(?<width>[0-9]{1,9})?"
        + @"(?<dot>\.(?<precision>[0-9]{1,9})?)?[hlL]?(?<type>[sradiuoxXeEfFgG]))");

    private static readonly Regex BracePiece = new(
        @"\G(?:(?<text>[^{}]+)|\{(?<text>\{)|\}(?<text>\})|\{(?<name>[0-9]{0,9}|[a-zA-Z_][a-zA-Z0-9_]*)"
        + @"(?:\[(?<key>[a-zA-Z_][a-zA-Z0-9_ -]*|[0-9]{1,9})\])*(?:!(?<conversion>[sra]))?"
        + @"(?::(?<spec>(?>[^{}]|\{[a-zA-Z0-9_]*\})*))?\})");

    public static PyStr? Interpolate(PyStr format, PyValue operand, Calculator calculator)
    {
        Queue<PyValue> unused = new(operand is PyTuple several ? several : [operand]);
        PyStr? text = Fill(PercentPiece, format, calculator, parts =>
        {
            if (!parts["key"].Success)
                return unused.Count > 0 ? Write(unused.Dequeue(), parts, calculator) : null;
            unused.Clear();
            return operand is PyDict && Calculator.ItemOf(operand, parts["key"].Value) is { } item
                ? Write(item, parts, calculator)
                : null;
        });
        return unused.Count == 0 || operand is PyDict ? text : null;
    }

    public static PyStr? Format(PyStr format, PyValue[] positional, PyDict named, Calculator calculator)
    {
        int automatic = 0;
        bool isNumbered = false;
        PyStr? text = Fill(BracePiece, format, calculator, Field);
        return isNumbered && automatic > 0 ? null : text;

        PyStr? Field(GroupCollection parts)
        {
            PyValue key = parts["name"].Length == 0 ? automatic++ : KeyOf(parts["name"].Value);
            isNumbered |= key is PyInt && parts["name"].Length > 0;
            PyValue? value = key is PyInt ? positional.ElementAtOrDefault((int)key) : Calculator.ItemOf(named, key);
            foreach (Capture item in parts["key"].Captures)
                value = value is null ? null : calculator.Index(value, KeyOf(item.Value));
            int conversion = parts["conversion"].Success ? parts["conversion"].Value[0] : -1;
            return value is not null && Fill(BracePiece, new(parts["spec"].Value), calculator, Field) is { } spec
                ? Formatting.Format(value, conversion, spec.Value, calculator)
                : null;
        }
    }

    private static PyValue KeyOf(string text) => char.IsDigit(text[0]) ? (PyValue)NumberOf(text) : text;

    private static int NumberOf(string digits) =>
        digits.Length == 0 ? 0 : int.Parse(digits, CultureInfo.InvariantCulture);

    private static PyStr? Fill(Regex piece, PyStr format, Calculator calculator, Func<GroupCollection, PyStr?> field)
    {
        if (format.HasSplitSurrogates || !calculator.Spend(format.Value.Length))
            return null;
        List<PyStr> parts = [];
        long size = 0;
        for (int at = 0; at < format.Value.Length;)
        {
            Match match = piece.Match(format.Value, at);
            PyStr? part = !match.Success ? null
                : match.Groups["text"] is { Success: true } text ? new PyStr(text.Value)
                : field(match.Groups);
            if (part is null || (size += part.Value.Length) > calculator.MaxSize)
                return null;
            parts.Add(part);
            at += match.Length;
        }

        return calculator.Spend(size) ? PyStr.Concat([.. parts]) : null;
    }

    private static PyStr? Write(PyValue value, GroupCollection parts, Calculator calculator)
    {
        string flags = parts["flags"].Value;
        char type = parts["type"].Value[0];
        bool isLeft = flags.Contains('-');
        var spec = new FormatSpec
        {
            Align = isLeft ? '<' : '>',
            Width = NumberOf(parts["width"].Value),
            Precision = parts["dot"].Success ? NumberOf(parts["precision"].Value) : null,
        };
        if (type is 's' or 'r' or 'a')
        {
            PyStr? text = Formatting.Convert(value, type, calculator);
            return text is null ? null : Formatting.Format(text, spec, calculator);
        }

        spec = spec with
        {
            Align = isLeft ? '<' : null,
            PadsWithZeros = flags.Contains('0') && !isLeft,
            Sign = flags.Contains('+') ? '+' : flags.Contains(' ') ? ' ' : null,
            IsAlternate = flags.Contains('#'),
            Type = type is 'i' or 'u' ? 'd' : type,
        };
        if (spec.Type == 'd' && value is PyFloat { Value: > -1e300 and < 1e300 } number)
            value = PyInt.From(new BigInteger(number.Value));
        if (value is not (PyInt or PyFloat))
            return null;

        // Here the precision of an int is its least number of digits.
        return spec is { Type: 'd' or 'o' or 'x' or 'X', Precision: < 100 and int least, Width: < 100 }
            && NumberFormatting.Write(value, spec with { Precision = null }) is var (sign, digits)
                ? Formatting.Pad(sign, new PyStr(digits.PadLeft(least, '0')), spec, '>')
                : Formatting.Format(value, spec, calculator);
    }
}
