using System.Text;

namespace PyAst.Values;

/// <summary>Writes a value as JSON, by the rules on <see cref="PyValue.ToJson"/>.</summary>
internal sealed class ValueJsonWriter(StringBuilder output, bool indented) : ContainerWriter(output)
{
    private int _depth;

    protected override void WriteScalar(PyValue value)
    {
        switch (value)
        {
            case PyNone or PyBool:
                Output.Append(NameOf(value));
                break;
            case PyInt:
                value.AppendRepr(Output);
                break;
            case PyFloat number:
                WriteFloat(number.Value);
                break;
            case PyComplex number:
                Output.Append(indented ? "{\"real\": " : "{\"real\":");
                WriteFloat(number.Real);
                Output.Append(indented ? ", \"imag\": " : ",\"imag\":");
                WriteFloat(number.Imaginary);
                Output.Append('}');
                break;
            default:
                WriteString(NameOf(value));
                break;
        }
    }

    protected override void Open(PyValue container)
    {
        if (container is PyDict dict)
            RefuseClashingKeys(dict);
        Output.Append(container is PyDict ? '{' : '[');
        _depth++;
    }

    protected override int BeginChild(PyValue container, int index)
    {
        if (index > 0)
            Output.Append(',');
        BreakLine();
        if (container is not PyDict)
            return index;
        WriteString(NameOf(container.Children![index]));
        Output.Append(indented ? ": " : ":");
        return index + 1;
    }

    protected override void Close(PyValue container)
    {
        _depth--;
        if (container.Children!.Length > 0)
            BreakLine();
        Output.Append(container is PyDict ? '}' : ']');
    }

    /// <summary>The text of a value where JSON needs a string.</summary>
    private static string NameOf(PyValue value) => value switch
    {
        PyStr text => text.Value,
        PyNone => "null",
        PyBool flag => flag.Value ? "true" : "false",
        PyBytes bytes => Convert.ToBase64String(bytes.Data),
        PyEllipsis => "...",
        PyFloat number when NameOf(number.Value) is { } name => name,
        _ => value.ToString(),
    };

    private static string? NameOf(double number) => number switch
    {
        double.NaN => "NaN",
        double.PositiveInfinity => "Infinity",
        double.NegativeInfinity => "-Infinity",
        _ => null,
    };

    private static void RefuseClashingKeys(PyDict dict)
    {
        if (dict.HasOnlyStringKeys)
            return;
        var named = new Dictionary<PyStr, PyValue>();
        foreach (PyValue key in dict.Keys)
        {
            var name = new PyStr(NameOf(key));
            if (named.TryGetValue(name, out PyValue? earlier))
                throw new InvalidOperationException($"The keys {earlier} and {key} have the same name in JSON.");
            named.Add(name, key);
        }
    }

    private void BreakLine()
    {
        if (indented)
            Output.Append('\n').Append(' ', 2 * _depth);
    }

    private void WriteFloat(double number)
    {
        if (NameOf(number) is { } name)
            WriteString(name);
        else
            NumberRepr.AppendFloat(Output, number);
    }

    private void WriteString(string text)
    {
        Output.Append('"');
        ReadOnlySpan<int> noSplits = default;
        for (int position = 0; position < text.Length;)
        {
            int start = position;
            int codePoint = CodePoints.Read(text, ref position, ref noSplits);
            if (codePoint is '"' or '\\')
            {
                Output.Append('\\').Append((char)codePoint);
            }
            else if (codePoint is '\n' or '\r' or '\t')
            {
                Output.Append(codePoint == '\n' ? @"\n" : codePoint == '\r' ? @"\r" : @"\t");
            }
            else if (PyStr.IsPrintable(codePoint))
            {
                Output.Append(text, start, position - start);
            }
            else
            {
                for (int unit = start; unit < position; unit++)
                    StringRepr.AppendHex(Output.Append(@"\u"), text[unit], 4);
            }
        }
        Output.Append('"');
    }
}
