using System.Globalization;

namespace PyAst.Json;

/// <summary>The strings that stand for values of the types that a schema's <c>Types</c> setting binds.</summary>
internal static class BoundText
{
    public static string Write(FieldDescriptor field, object value, AstJsonOptions options)
    {
        if (!HasOwnText(field.Item.Type))
        {
            return options.FormatBound?.Invoke(field, value)
                ?? throw new NotSupportedException(
                    $"{field} has a bound type, so it needs AstJsonOptions.FormatBound.");
        }
        if (value is not (double or float))
            return Convert.ToString(value, CultureInfo.InvariantCulture)!;

        // On Mono and .NET Framework, "R" can be a digit short, and drops the sign of a zero.
        string text = ((IFormattable)value).ToString("R", CultureInfo.InvariantCulture);
        PyFloat exact = AsPython(value);
        return exact.StrictlyEquals(AsPython(ReadPrimitive(text, field.Item.Type))) ? text : exact.ToString();

        static PyFloat AsPython(object number) => new(Convert.ToDouble(number, CultureInfo.InvariantCulture));
    }

    public static object Read(FieldDescriptor field, JsonValue json, AstJsonOptions options)
    {
        Type type = field.Item.Type;
        string text = json.GetString();
        try
        {
            if (HasOwnText(type))
                return type.IsEnum ? Enum.Parse(type, text) : ReadPrimitive(text, type);
            return options.ParseBound?.Invoke(field, text)
                ?? throw json.Error($"{field} has a bound type, so it needs AstJsonOptions.ParseBound");
        }
        catch (Exception error) when (error is FormatException or OverflowException or ArgumentException)
        {
            throw json.Error($"The string is not a {field.TypeName}", error);
        }
    }

    private static bool HasOwnText(Type type) =>
        type.IsEnum || Type.GetTypeCode(type) is (>= TypeCode.Boolean and <= TypeCode.Decimal) or TypeCode.String;

    private static object ReadPrimitive(string text, Type type)
    {
        object value = Convert.ChangeType(text, type, CultureInfo.InvariantCulture);
#if !NET
        // The host has found the text to be a number, but may have read it a bit off, or lost the sign of a zero.
        if (value is double or float
            && text.All(static c => c is (>= '0' and <= '9') or '.' or 'e' or 'E' or '+' or '-'))
        {
            double exact = (text[0] == '-' ? -1 : 1) * NearestDouble.Parse(text.Trim('+', '-').AsSpan());
            return value is float ? (float)exact : (object)exact;
        }
#endif
        return value;
    }
}
