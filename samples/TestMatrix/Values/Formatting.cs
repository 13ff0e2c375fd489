using System.Globalization;
using System.Text.RegularExpressions;

namespace TestMatrix.Values;

/// <summary>The common cases of Python's three ways to format. The others give null: unknown.</summary>
internal static partial class Formatting
{
    [GeneratedRegex(@"^(?:(?<fill>.)?(?<align>[<>]))?(?<zero>0)?(?<width>[0-9]{1,3})?"
        + @"(?:\.(?<digits>[0-9]))?(?<type>[sdf])?$")]
    private static partial Regex Specification { get; }

    [GeneratedRegex(@"%(?:\((?<key>\w+)\))?(?<spec>[0-9.]*)(?<type>.)")]
    private static partial Regex PercentField { get; }

    [GeneratedRegex(@"\{\{|\}\}|\{(?<key>[^{}!:]*)(?:!(?<conversion>.))?(?::(?<spec>[^}]*))?\}")]
    private static partial Regex BraceField { get; }

    /// <summary>Formats one field of an f-string.</summary>
    public static string? Field(Value value, int conversion, string? spec)
    {
        value = conversion switch { 's' => value.Str, 'r' => value.Repr, 'a' => Unknown.Any, _ => value };
        if (spec is null or "")
            return spec is null ? null : value.Str;
        if (Specification.Match(spec) is not { Success: true, Groups: var parts })
            return null;

        string digits = parts["digits"].Value;
        string? text = (parts["type"].Value, digits) switch
        {
            ("f", _) =>
                Operators.Number(value)?.ToString(digits == "" ? "F6" : "F" + digits, CultureInfo.InvariantCulture),
            ("d", "") => value.Integer is null ? null : value.Str,
            ("s" or "", "") => value.Text ?? (value.Integer is null ? null : value.Str),
            _ => null,
        };
        int width = int.Parse("0" + parts["width"].Value, CultureInfo.InvariantCulture);
        char fill = parts["fill"].Success ? parts["fill"].Value[0] : parts["zero"].Success ? '0' : ' ';
        bool left = parts["align"].Success ? parts["align"].Value == "<" : value.Text is not null;
        return left ? text?.PadRight(width, fill)
            : text is ['-', ..] && fill == '0' ? null : text?.PadLeft(width, fill);
    }

    public static string? Percent(string template, Value operand)
    {
        var arguments =
            new CallArguments(operand is Container { Kind: Kind.Tuple } ? operand.Elements ?? [] : [operand]);
        int next = 0;
        return Substitute(PercentField, template, field =>
        {
            (string key, string spec, string type) = (field["key"].Value, field["spec"].Value, field["type"].Value);
            if (type == "%")
                return "%";
            Value value = key == "" ? arguments[next++] : Operators.Index(operand, key);
            return type is "s" or "r" ? Field(value, type[0], ">" + spec.TrimStart('0'))
                : Field(value, -1, spec + type.Replace('i', 'd'));
        });
    }

    public static string? Braces(string template, CallArguments arguments)
    {
        int next = 0;
        return Substitute(BraceField, template, field =>
        {
            string key = field["key"].Value;
            if (!field["key"].Success)
                return field[0].Value[..1];
            Value value = key == "" ? arguments[next++]
                : int.TryParse(key, out int index) ? arguments[index]
                : arguments.Named.GetValueOrDefault(key, Unknown.Any);
            return Field(value, field["conversion"].Value.FirstOrDefault(), field["spec"].Value);
        });
    }

    public static string? Join(string separator, IEnumerable<string?>? parts) =>
        parts?.ToList() is { } list && !list.Contains(null) && list.Sum(part => (long)part!.Length) < Container.MaxCount
            ? string.Join(separator, list)
            : null;

    private static string? Substitute(Regex fields, string template, Func<GroupCollection, string?> format)
    {
        bool known = true;
        string text = fields.Replace(template, field =>
        {
            string? piece = format(field.Groups);
            known &= piece is not null;
            return piece ?? "";
        });
        return known && text.Length < Container.MaxCount ? text : null;
    }
}
