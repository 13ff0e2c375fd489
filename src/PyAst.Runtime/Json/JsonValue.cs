using System.Globalization;
using System.Text;

namespace PyAst.Json;

/// <summary>A value that is known to be JSON, from <paramref name="Start"/> up to <paramref name="End"/>.</summary>
internal readonly record struct JsonValue(JsonIndex Index, int Start, int End)
{
    public bool IsNull => First == 'n';

    public bool IsBool => First is 't' or 'f';

    public bool IsString => First == '"';

    public bool IsNumber => First is '-' or (>= '0' and <= '9');

    public bool IsObject => First == '{';

    public bool IsArray => First == '[';

    public ReadOnlySpan<char> Raw => Index.Text.AsSpan(Start, End - Start);

    private char First => Index.Text[Start];

    public bool GetBool() => IsBool ? First == 't' : throw Expected("true or false");

    public int GetInt32() =>
        IsNumber && int.TryParse(Raw.ToString(), NumberStyles.Integer, CultureInfo.InvariantCulture, out int number)
            ? number
            : throw Expected("a whole number of 32 bits");

    /// <summary>The double nearest to a number.</summary>
    public double GetDouble() =>
#if NET
        double.Parse(Raw, NumberStyles.Float, CultureInfo.InvariantCulture);
#else
        First == '-' ? -NearestDouble.Parse(Raw[1..]) : NearestDouble.Parse(Raw);
#endif

    public string GetString() => GetChars().ToString();

    /// <summary>A string's characters, which are copied only if it has escapes.</summary>
    public ReadOnlySpan<char> GetChars()
    {
        ReadOnlySpan<char> raw = IsString ? Raw[1..^1] : throw Expected("a string");
        return raw.IndexOf('\\') < 0 ? raw : Unescape(raw).AsSpan();
    }

    /// <summary>An array's items.</summary>
    public List<JsonValue> GetItems() => IsArray ? Children() : throw Expected("an array");

    /// <summary>An object's keys and values, in turn.</summary>
    public List<JsonValue> GetMembers() => IsObject ? Children() : throw Expected("an object");

    /// <summary>The value of an object's <c>"_type"</c>.</summary>
    public JsonValue GetTypeName()
    {
        if (!IsObject)
            throw Expected($"an object with \"{JsonFormat.TypeKey}\"");
        for (JsonValue? key = After(Start + 1); key is { } name; key = name.Next()!.Value.Next())
        {
            if (name.GetChars() is JsonFormat.TypeKey)
                return name.Next()!.Value;
        }
        throw Error($"The object has no \"{JsonFormat.TypeKey}\"");
    }

    public AstJsonException Expected(string what) => Error(
        $"Expected {what} but found {(IsObject ? "an object" : IsArray ? "an array" : JsonScanner.Show(Raw))}");

    /// <summary>An error at this value. Its path comes from a second scan, so reading keeps no path.</summary>
    public AstJsonException Error(string reason, Exception? cause = null) =>
        new JsonScanner(Index.Text).ErrorAt(Start, reason, cause);

    private static string Unescape(ReadOnlySpan<char> raw)
    {
        var text = new StringBuilder(raw.Length);
        for (int escape; (escape = raw.IndexOf('\\')) >= 0;)
        {
            char letter = raw[escape + 1];
            Append(text, raw[..escape]).Append(letter switch
            {
                'u' => (char)Convert.ToInt32(raw.Slice(escape + 2, 4).ToString(), 16),
                _ => "bfnrt".AsSpan().IndexOf(letter) is >= 0 and int named ? "\b\f\n\r\t"[named] : letter,
            });
            raw = raw[(escape + (letter == 'u' ? 6 : 2))..];
        }
        return Append(text, raw).ToString();
    }

    private static StringBuilder Append(StringBuilder text, ReadOnlySpan<char> chars) =>
#if NET
        text.Append(chars);
#else
        text.Append(chars.ToString());
#endif

    private List<JsonValue> Children()
    {
        List<JsonValue> children = [];
        for (JsonValue? next = After(Start + 1); next is { } child; next = child.Next())
            children.Add(child);
        return children;
    }

    private JsonValue? Next() => After(End);

    private JsonValue? After(int position)
    {
        string text = Index.Text;
        while (text[position] is <= ' ' or ',' or ':')
            position++;
        return text[position] is ']' or '}' ? null : Index.ValueAt(position);
    }
}
