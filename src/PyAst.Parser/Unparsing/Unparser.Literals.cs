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
        foreach (Expr part in PartsOf(node))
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
            foreach (Expr part in PartsOf(formatSpec is Expr.TemplateStr ? throw BadPart(formatSpec) : formatSpec))
            {
                if (part is Expr.Constant { Value: PyStr spec })
                    Write(EscapeFormatSpec(spec.Value));
                else
                    Write(part, Slot.For(Role.Field), node);
            }
        }
        Write("}");
    }

    /// <summary>The strings and fields of a formatted string, with any JoinedStr among them spread out.</summary>
    private List<Expr> PartsOf(Expr whole)
    {
        var parts = new List<Expr>();
        var pending = new Stack<Expr>();
        NodeKind fieldKind = whole is Expr.TemplateStr ? NodeKind.Interpolation : NodeKind.FormattedValue;
        Spread(whole switch
        {
            Expr.JoinedStr joined => joined.Values,
            Expr.TemplateStr template => template.Values,
            _ => [whole],
        });
        while (pending.Count > 0)
        {
            Expr part = pending.Pop() ?? throw Refuse(whole, "one of its values is null");
            if (part is Expr.JoinedStr nested)
            {
                RefuseCycles();
                Spread(nested.Values);
            }
            else
            {
                bool fits = part is Expr.Constant { Value: PyStr } || part.NodeKind == fieldKind;
                parts.Add(fits ? part : throw BadPart(part));
            }
        }
        return parts;

        void Spread(Expr[] values)
        {
            for (int index = values.Length - 1; index >= 0; index--)
                pending.Push(values[index]);
        }
    }

    private static InvalidTreeException BadPart(Expr part) => Refuse(
        part,
        "an f-string or a format spec holds only strings and FormattedValues, and a t-string only strings and "
        + "Interpolations");

    private static string DoubleBraces(string text) => text.Replace("{", "{{").Replace("}", "}}");

    private static string EscapeFormatSpec(string text) =>
        DoubleBraces(text).Replace(@"\", @"\\").Replace("'", @"\'").Replace("\"", "\\\"").Replace("\n", @"\n");
}
