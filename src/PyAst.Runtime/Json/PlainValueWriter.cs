using PyAst.Dumping;
using PyAst.Values;

namespace PyAst.Json;

/// <summary>Writes a value as the nearest plain JSON, by the rules on <see cref="PyValue.ToJson"/>.</summary>
internal sealed class PlainValueWriter(JsonOutput json, bool indented) : ContainerWriter(json.Text)
{
    public static string Write(PyValue value, bool indented)
    {
        var output = new TextOutput(writer: null, int.MaxValue);
        new PlainValueWriter(new JsonOutput(output, indented ? 2 : null, asciiOnly: false), indented).Write(value);
        return output.Finish();
    }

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
                json.String(NameOf(value));
                break;
        }
    }

    protected override void Open(PyValue container)
    {
        if (container is PyDict dict)
            RefuseClashingKeys(dict);
        json.Open(container is PyDict ? '{' : '[');
    }

    protected override int BeginChild(PyValue container, int index)
    {
        if (container is PyDict)
            json.Key(NameOf(container.Children![index++]));
        else
            json.Item();
        return index;
    }

    protected override void Close(PyValue container) => json.Close(container is PyDict ? '}' : ']');

    /// <summary>The text of a value where JSON needs a string.</summary>
    public static string NameOf(PyValue value) => value switch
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

    private void WriteFloat(double number)
    {
        if (NameOf(number) is { } name)
            json.String(name);
        else
            NumberRepr.AppendFloat(Output, number);
    }
}
