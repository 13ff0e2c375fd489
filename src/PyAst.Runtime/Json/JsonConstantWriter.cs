using System.Globalization;
using System.Numerics;
using PyAst.Values;

namespace PyAst.Json;

/// <summary>Writes a constant: as plain JSON where every reader gets it right, or else as a typed object.</summary>
/// <remarks>A dict's items are its keys and values in turn. The output sets the limit on length.</remarks>
internal sealed class JsonConstantWriter(JsonOutput json) : ContainerWriter(json.Text, int.MaxValue)
{
    /// <summary>Past this, a reader that keeps numbers as doubles would round.</summary>
    private const long MaxPlainInt = (1L << 53) - 1;

    /// <summary>Fewer digits than the limit on decimal ints, whose conversion is not linear.</summary>
    private const int MaxDecimalBytes = 1700;

    public void Write(PyValue value, bool nullMeansAbsent)
    {
        if (nullMeansAbsent && value is PyNone)
            WriteTyped("None", null);
        else if (value.Children is null)
            WriteScalar(value);
        else
            Write(value);
    }

    public void WriteFloat(double number)
    {
        if (double.IsNaN(number) || double.IsInfinity(number))
            WriteTyped("float", new PyFloat(number).ToString());
        else
            NumberRepr.AppendFloat(json.Text, number);
    }

    protected override void Open(PyValue container)
    {
        json.OpenTyped(container.TypeName);
        json.Key("value");
        json.Open('[');
    }

    protected override int BeginChild(PyValue container, int index)
    {
        json.Item();
        return index;
    }

    protected override void Close(PyValue container)
    {
        json.Close(']');
        json.Close('}');
    }

    protected override void WriteScalar(PyValue value)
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
                WriteTyped("int", Digits(number.Value));
                break;
            case PyFloat number:
                WriteFloat(number.Value);
                break;
            case PyComplex number:
                WriteComplex(number);
                break;
            case PyStr text:
                WriteStr(text);
                break;
            case PyBytes bytes:
                WriteTyped("bytes", Convert.ToBase64String(bytes.Data));
                break;
            default:
                WriteTyped("Ellipsis", null);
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

    private void WriteComplex(PyComplex number)
    {
        Open(number);
        json.Item();
        WriteFloat(number.Real);
        json.Item();
        WriteFloat(number.Imaginary);
        Close(number);
    }

    /// <summary>Readers refuse a lone surrogate or join two, so a str that has any is written as numbers.</summary>
    private void WriteStr(PyStr text)
    {
        if (!text.HasSplitSurrogates && !HasLoneSurrogate(text.Value))
        {
            json.String(text.Value);
            return;
        }
        Open(text);
        foreach (int codePoint in text.ToCodePoints())
        {
            json.Item();
            json.Text.Append(codePoint);
        }
        Close(text);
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

    private void WriteTyped(string type, string? value)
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
