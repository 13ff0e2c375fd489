using System.Globalization;
using System.Numerics;
using PyAst.Values;

namespace PyAst.Json;

/// <summary>Writes a constant: as plain JSON where every reader gets it right, or else as a typed object.</summary>
internal static class JsonConstantWriter
{
    /// <summary>Past this, a reader that keeps numbers as doubles would round.</summary>
    private const long MaxPlainInt = (1L << 53) - 1;

    /// <summary>Fewer digits than the limit on decimal ints, whose conversion is not linear.</summary>
    private const int MaxDecimalBytes = 1700;

    public static void Write(JsonOutput json, PyValue value, bool nullMeansAbsent)
    {
        if (nullMeansAbsent && value is PyNone)
            WriteTyped(json, "None", null);
        else if (value.Children is null)
            WriteScalar(json, value);
        else
            WriteContainer(json, value);
    }

    /// <summary>A dict's items are its keys and values in turn.</summary>
    private static void WriteContainer(JsonOutput json, PyValue root)
    {
        var open = new Stack<(PyValue[] Items, int Next)>();
        Open(root);
        while (open.Count > 0)
        {
            (PyValue[] items, int next) = open.Pop();
            if (next == items.Length)
            {
                json.Close(']');
                json.Close('}');
                continue;
            }
            open.Push((items, next + 1));
            json.Item();
            if (items[next].Children is null)
                WriteScalar(json, items[next]);
            else
                Open(items[next]);
        }

        void Open(PyValue container)
        {
            json.OpenTyped(container.TypeName);
            json.Key("value");
            json.Open('[');
            open.Push((container.Children!, 0));
        }
    }

    private static void WriteScalar(JsonOutput json, PyValue value)
    {
        switch (value)
        {
            case PyNone:
                json.Text.Append("null");
                break;
            case PyBool flag:
                json.Text.Append(flag.Value ? "true" : "false");
                break;
            case PyInt number when number.TryGetInt64(out long small) && small is >= -MaxPlainInt and <= MaxPlainInt:
                NumberRepr.AppendInt(json.Text, small);
                break;
            case PyInt number:
                WriteTyped(json, "int", Digits(number.Value));
                break;
            case PyFloat number:
                WriteFloat(json, number.Value);
                break;
            case PyComplex number:
                WriteComplex(json, number);
                break;
            case PyStr text:
                WriteStr(json, text);
                break;
            case PyBytes bytes:
                WriteTyped(json, "bytes", Convert.ToBase64String(bytes.Data));
                break;
            default:
                WriteTyped(json, "Ellipsis", null);
                break;
        }
    }

    private static string Digits(BigInteger number)
    {
        if (number.ToByteArray().Length <= MaxDecimalBytes)
            return number.ToString(CultureInfo.InvariantCulture);
        string hex = BigInteger.Abs(number).ToString("x", CultureInfo.InvariantCulture).TrimStart('0');
        return (number.Sign < 0 ? "-0x" : "0x") + hex;
    }

    private static void WriteFloat(JsonOutput json, double number)
    {
        if (double.IsNaN(number) || double.IsInfinity(number))
            WriteTyped(json, "float", new PyFloat(number).ToString());
        else
            NumberRepr.AppendFloat(json.Text, number);
    }

    private static void WriteComplex(JsonOutput json, PyComplex number)
    {
        json.OpenTyped("complex");
        json.Key("value");
        json.Open('[');
        json.Item();
        WriteFloat(json, number.Real);
        json.Item();
        WriteFloat(json, number.Imaginary);
        json.Close(']');
        json.Close('}');
    }

    /// <summary>Readers refuse a lone surrogate or join two, so a str that has any is written as numbers.</summary>
    private static void WriteStr(JsonOutput json, PyStr text)
    {
        if (!text.HasSplitSurrogates && !HasLoneSurrogate(text.Value))
        {
            json.String(text.Value);
            return;
        }
        json.OpenTyped("str");
        json.Key("value");
        json.Open('[');
        foreach (int codePoint in text.ToCodePoints())
        {
            json.Item();
            json.Text.Append(codePoint);
        }
        json.Close(']');
        json.Close('}');
    }

    private static bool HasLoneSurrogate(string text)
    {
        for (int i = 0; i < text.Length; i++)
        {
            if (char.IsSurrogate(text[i]) && !char.IsSurrogatePair(text, i++))
                return true;
        }
        return false;
    }

    private static void WriteTyped(JsonOutput json, string type, string? value)
    {
        json.OpenTyped(type);
        if (value is not null)
        {
            json.Key("value");
            json.String(value);
        }
        json.Close('}');
    }
}
