namespace PyAst.Unparsing;

internal sealed partial class Unparser
{
    /// <summary><c>{}</c> is a dict, and the name <c>set</c> may be rebound, so an empty set is <c>{*()}</c>.</summary>
    private const string EmptySetEnd = "*()}";

    private void WriteConstant(Expr.Constant node)
    {
        if (node.Value is null)
            throw Refuse(node, "its value is null, where Python's None is PyNone.Instance");
        if (node.Kind == "u" && node.Value is PyStr)
            Write("u");
        WriteValue(node.Value);
    }

    private void WriteValue(PyValue value)
    {
        if (_postponing || _recursion > MaxRecursion)
        {
            _postponing = true;
            Take(StepKind.Constant, value);
            return;
        }

        switch (value)
        {
            case PyStr or PyNone or PyInt or PyBool or PyBytes:
                value.AppendRepr(_scratch.Clear(), _maxIntDigits);
                _buffer.Append(_scratch);
                break;
            case PyFloat number:
                Write(NumberText.Of(number));
                break;
            case PyComplex number:
                Write(NumberText.Of(number));
                break;
            case PyEllipsis:
                Write("...");
                break;
            default:
                WriteContainer(value);
                break;
        }
    }

    private void WriteContainer(PyValue container)
    {
        if (container is PyTuple or PyList)
            Write(container is PyTuple ? "(" : "[");
        else
            Take(StepKind.OpenBrace);

        _recursion++;
        var dict = container as PyDict;
        string separator = "";
        foreach (PyValue item in dict?.Keys ?? container.AsCollection())
        {
            Write(separator);
            separator = ", ";
            WriteValue(item);
            if (dict is not null)
            {
                Write(": ");
                WriteValue(dict[item]);
            }
        }
        _recursion--;

        Write(container switch
        {
            PyTuple tuple => tuple.Count == 1 ? ",)" : ")",
            PyList => "]",
            PySet { Count: 0 } => EmptySetEnd,
            _ => "}",
        });
    }

    private void WriteDocstring(Expr.Constant node)
    {
        (string body, string quote) = Quoting.ForDocstring((PyStr)node.Value);
        Write(node.Kind == "u" ? "u" : "");
        Write(quote);
        Write(body);
        Write(quote);
    }

    private void WriteFormatted(Expr node, Slot slot)
    {
        if (node is Expr.FormattedValue field && slot.Role is Role.Field or Role.Root)
            WriteField(node, null, field.Value, field.Conversion, field.FormatSpec);
        else if (node is Expr.Interpolation hole)
            WriteField(node, InterpolationText.Of(hole), hole.Value, hole.Conversion, hole.FormatSpec);
        else
            WriteFormattedString(node);
    }

    private void WriteFormattedString(Expr node)
    {
        var texts = new List<string>();
        var fields = new List<Expr>();
        _scratch.Clear();
        foreach (Expr part in FormattedParts.Of(node, RefuseCycles))
        {
            if (part is Expr.Constant { Value: PyStr text })
            {
                _scratch.Append(DoubleBraces(Quoting.Escape(text, keepLayout: false)));
                continue;
            }
            fields.Add(part);
            texts.Add(_scratch.ToString());
            _scratch.Clear();
        }
        texts.Add(_scratch.ToString());

        Write(node is Expr.TemplateStr ? "t" : "f");
        Take(StepKind.BeginString, texts.ToArray());
        foreach (Expr field in fields)
        {
            Write(field, Slot.For(Role.Field), node);
            Take(StepKind.EndField);
        }
    }

    private void WriteField(Expr node, string? text, Expr value, int conversion, Expr? formatSpec)
    {
        Take(StepKind.BeginField);
        if (text is null)
            Write(value, Slot.FieldValue, node);
        else
            Write(text);
        if (conversion != -1)
            Write(conversion == 'r' ? "!r" : conversion == 's' ? "!s" : "!a");

        if (formatSpec is not null)
        {
            Write(":");
            bool followsField = false;
            foreach (Expr part in FormattedParts.OfSpec(formatSpec, RefuseCycles))
            {
                if (part is Expr.Constant { Value: PyStr spec })
                    Write(Quoting.EscapeFormatSpec(spec, followsField));
                else
                    Write(part, Slot.For(Role.Field), node);
                followsField |= part is not Expr.Constant;
            }
        }
        Write("}");
    }

    private static string DoubleBraces(string text) => text.Replace("{", "{{").Replace("}", "}}");
}
