using System.Globalization;
using System.Numerics;

namespace PyAst.Json;

/// <summary>Reads what <see cref="JsonConstantWriter"/> writes.</summary>
internal static class JsonConstantReader
{
    public static PyValue Read(JsonValue json) => IsContainer(json) ? ReadContainer(json) : ReadScalar(json);

    private static bool IsContainer(JsonValue json) =>
        json.IsObject && json.GetTypeName().GetChars() is "tuple" or "list" or "set" or "dict";

    private static PyValue ReadContainer(JsonValue root)
    {
        var open = new Stack<(JsonValue Json, List<JsonValue> Items, List<PyValue> Values)>();
        open.Push((root, ValueOf(root).GetItems(), []));
        while (true)
        {
            (JsonValue json, List<JsonValue> items, List<PyValue> values) = open.Peek();
            if (values.Count < items.Count)
            {
                JsonValue item = items[values.Count];
                if (IsContainer(item))
                    open.Push((item, ValueOf(item).GetItems(), []));
                else
                    values.Add(ReadScalar(item));
                continue;
            }

            PyValue container = Build(json, items, [.. values]);
            open.Pop();
            if (open.Count == 0)
                return container;
            open.Peek().Values.Add(container);
        }
    }

    private static PyValue Build(JsonValue json, List<JsonValue> items, PyValue[] values)
    {
        string type = json.GetTypeName().GetString();
        for (int i = 0; type is "set" or "dict" && i < values.Length; i += type == "set" ? 1 : 2)
        {
            if (!values[i].IsHashable)
                throw items[i].Error($"This {values[i].TypeName} is not hashable");
        }
        return type switch
        {
            "tuple" => new PyTuple(values),
            "list" => new PyList(values),
            "set" => new PySet(values),
            _ when values.Length % 2 != 0 => throw items[^1].Error("The key has no value after it"),
            _ => new PyDict(
                Enumerable.Range(0, values.Length / 2).Select(i => (values[2 * i], values[(2 * i) + 1])).ToArray()),
        };
    }

    private static PyValue ReadScalar(JsonValue json) => json switch
    {
        { IsNull: true } => PyNone.Instance,
        { IsBool: true } => PyBool.From(json.GetBool()),
        { IsString: true } => new PyStr(json.GetString()),
        { IsNumber: true } when json.Raw.IndexOfAny('.', 'e', 'E') < 0 => ReadInt(json, json.Raw.ToString()),
        { IsNumber: true } => new PyFloat(ReadFloat(json)),
        _ => json.GetTypeName().GetChars() switch
        {
            "None" => PyNone.Instance,
            "Ellipsis" => PyEllipsis.Instance,
            "int" => ReadInt(ValueOf(json), ValueOf(json).GetString()),
            "float" => new PyFloat(ReadFloat(json)),
            "complex" => ValueOf(json).GetItems() is [var real, var imaginary]
                ? new PyComplex(ReadFloat(real), ReadFloat(imaginary))
                : throw ValueOf(json).Error("Expected a real and an imaginary part"),
            "str" => PyStr.FromCodePoints([.. ValueOf(json).GetItems().Select(ReadCodePoint)]),
            "bytes" => ReadBytes(ValueOf(json)),
            _ => throw json.GetTypeName().Expected("a type of constant"),
        },
    };

    /// <summary>The <c>"value"</c> of a typed object, which has nothing else.</summary>
    private static JsonValue ValueOf(JsonValue json) => json.GetMembers() switch
    {
        [var key, var value, _, _] when key.GetChars() is "value" => value,
        [_, _, var key, var value] when key.GetChars() is "value" => value,
        _ => throw json.Error($"Expected just \"{JsonFormat.TypeKey}\" and \"value\""),
    };

    private static PyInt ReadInt(JsonValue json, string text)
    {
        bool isNegative = text is ['-', ..];
        string digits = isNegative ? text[1..] : text;
        bool isHex = digits is ['0', 'x', ..];
        digits = isHex ? digits[2..] : digits;
        if (digits.Length == 0 || !digits.All(c => isHex ? JsonScanner.IsHexDigit(c) : c is >= '0' and <= '9'))
            throw json.Expected("the digits of an int");
        if (!isHex && digits.Length > PyInt.DefaultMaxDigits)
            throw json.Error($"An int of more than {PyInt.DefaultMaxDigits} digits must be in hexadecimal");

        // The zero keeps a leading hexadecimal digit of 8 or more from being read as a sign.
        NumberStyles style = isHex ? NumberStyles.AllowHexSpecifier : NumberStyles.None;
        var magnitude = BigInteger.Parse("0" + digits, style, CultureInfo.InvariantCulture);
        return PyInt.From(isNegative ? -magnitude : magnitude);
    }

    public static double ReadFloat(JsonValue json)
    {
        if (json.IsObject && json.GetTypeName().GetChars() is "float")
        {
            return ValueOf(json).GetChars() switch
            {
                "inf" => double.PositiveInfinity,
                "-inf" => double.NegativeInfinity,
                "nan" => double.NaN,
                _ => throw ValueOf(json).Expected("\"inf\", \"-inf\" or \"nan\""),
            };
        }

        return json.IsNumber ? json.GetDouble() : throw json.Expected("a float");
    }

    private static int ReadCodePoint(JsonValue json) =>
        json.GetInt32() is >= 0 and <= 0x10FFFF and int codePoint ? codePoint : throw json.Expected("a code point");

    private static PyBytes ReadBytes(JsonValue json)
    {
        try
        {
            return new PyBytes(Convert.FromBase64String(json.GetString()));
        }
        catch (FormatException)
        {
            throw json.Expected("Base64");
        }
    }
}
