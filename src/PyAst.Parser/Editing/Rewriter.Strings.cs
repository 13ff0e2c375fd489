using PyAst.Documents;
using PyAst.Syntax;
using PyAst.Unparsing;

namespace PyAst.Editing;

// Constants, f-strings and t-strings.
internal sealed partial class Rewriter
{
    private static string Unparse(PythonNode node, Role role) =>
        Unparser.Unparse(node, new Slot(Precedence.NamedExpr, role), null, new UnparseOptions { MaxIntDigits = 0 });

    private static Expr[] PartsOf(Expr? whole) => whole switch
    {
        null => [],
        Expr.JoinedStr joined => joined.Values,
        Expr.TemplateStr template => template.Values,
        _ => [whole],
    };

    private static (Expr Value, int Conversion, Expr? Spec, PyValue? Text)? FieldOf(Expr part) => part switch
    {
        Expr.FormattedValue field => (field.Value, field.Conversion, field.FormatSpec, null),
        Expr.Interpolation field => (field.Value, field.Conversion, field.FormatSpec, field.Str),
        _ => null,
    };

    /// <summary>The quote that a string's first token opens with.</summary>
    private static string QuoteOf(string token)
    {
        int start = token.IndexOfAny(['"', '\'']);
        string triple = new(token[start], 3);
        return string.CompareOrdinal(token, start, triple, 0, 3) == 0 ? triple : triple[..1];
    }

    /// <summary>Changes a literal's quotes, if it holds no others.</summary>
    private static string WithDoubleQuotes(string literal) =>
        literal.Count(character => character is '"' or '\'') == 2 ? literal.Replace('\'', '"') : literal;

    private void WriteConstant(Expr.Constant node, int origin, Slot slot)
    {
        var old = origin >= 0 ? (Expr.Constant)baseline.Twins[origin] : null;
        if (old is not null && old.Value.StrictlyEquals(node.Value) && old.Kind == node.Kind)
        {
            Copy(map.TokensOf(origin));
            return;
        }

        // A changed string keeps its quotes, and one that is a statement gets those of a docstring.
        string quote = _setting.Quote == '\'' ? "\""
            : _setting.Quote == '"' ? "'"
            : old is { Value: PyStr or PyBytes } ? QuoteOf(map[map.TokensOf(origin).First].Text)
            : slot.Lowest == Precedence.Yield ? "\"\"\""
            : PrefersDoubleQuotes ? "\""
            : "'";
        if (node.Value is PyStr text && quote != "'" && Quoting.Escape(text, keepLayout: quote.Length == 3) is var body
            && !body.Contains(quote) && body.LastOrDefault() != quote[0])
        {
            Write((node.Kind == "u" ? "u" : "") + quote + body.Replace("\n", map.NewLine) + quote);
        }
        else
        {
            string literal = Unparse(node, Role.Plain);
            Write(node.Value is PyBytes && quote == "\"" ? WithDoubleQuotes(literal) : literal);
        }
    }

    private void WriteFormatted(Expr node, int origin, Slot slot)
    {
        if (origin >= 0)
        {
            Extent tokens = map.TokensOf(origin);
            var literal = new Literal(map, tokens);
            (int mark, Setting outside) = (_steps.Count, _setting);
            if (PatchParts(PartsOf(node), PartsOf((Expr)baseline.Twins[origin]), literal, isSpec: false))
            {
                _setting = outside;
                Copy(literal.Read, map.EndOf(tokens.Last));
                return;
            }

            _steps.RemoveRange(mark, _steps.Count - mark);
            _setting = outside;
        }

        foreach (PythonNode part in node.Descendants<PythonNode>())
            NoteRebuilt(part, Lines.Count - 1);
        string text = Unparse(node, slot.Role == Role.Root ? Role.Plain : slot.Role);
        bool wantsDouble = origin >= 0
            ? QuoteOf(map[map.TokensOf(origin).First].Text)[0] == '"'
            : _setting.Quote == '\'' || (PrefersDoubleQuotes && _setting.Quote != '"');
        Write((wantsDouble ? WithDoubleQuotes(text) : text).Replace("\n", map.NewLine));
    }

    /// <summary>Changes texts and fields where they stand. Returns false if parts have come or gone.</summary>
    private bool PatchParts(Expr[] parts, Expr[] old, Literal literal, bool isSpec)
    {
        if (parts.Length != old.Length)
            return false;
        for (int index = 0; index < parts.Length; index++)
        {
            (Expr part, Expr twin) = (parts[index], old[index]);
            if (lineage.IsIntact(part, baseline.OriginOf(twin)))
                continue;
            bool isPatched = part.NodeKind == twin.NodeKind && (part is Expr.Constant { Value: var value }
                ? value.StrictlyEquals(((Expr.Constant)twin).Value) || (!isSpec && PatchText(value, twin, literal))
                : PatchField(part, twin, literal));
            if (!isPatched)
                return false;
        }

        return true;
    }

    private bool PatchText(PyValue value, Expr twin, Literal literal)
    {
        // Its tokens must be all of it: not strings side by side, nor the text that a field with `=` shows.
        Extent tokens = map.TokensOf(baseline.OriginOf(twin));
        if (value is not PyStr text || tokens.IsEmpty || !Enumerable.Range(tokens.First, tokens.Last - tokens.First + 1)
            .All(token => map[token].Kind is PythonTokenKind.FStringMiddle or PythonTokenKind.TStringMiddle))
        {
            return false;
        }

        if (literal.Escape(text, tokens.First) is not { } escaped)
            return false;
        Copy(literal.Read, map.StartOf(tokens.First));
        Write(escaped);
        literal.Read = map.StartOf(tokens.Last + 1);
        return true;
    }

    private bool PatchField(Expr part, Expr twin, Literal literal)
    {
        (Expr value, int conversion, Expr? spec, PyValue? text) = FieldOf(part)!.Value;
        (Expr oldValue, int oldConversion, Expr? oldSpec, PyValue? oldText) = FieldOf(twin)!.Value;
        int before = baseline.OriginOf(oldValue);
        bool isIntact = lineage.IsIntact(value, before);
        if (conversion is not (-1 or 'r' or 's' or 'a') || (isIntact && !Fields.AreEqual(text, oldText)))
            return false;

        Extent field = map.TokensOf(baseline.OriginOf(twin)), place = map.OuterTokensOf(before);
        bool showsText = map.Is(place.Last + 1, "=");
        int bang = place.Last + (showsText ? 2 : 1), colon = map.Is(bang, "!") ? bang + 2 : bang;
        bool expands = showsText && (conversion != oldConversion || (spec is null) != (oldSpec is null)
            || !(isIntact || Ast.Compare(value, oldValue)));
        Copy(literal.Read, map.StartOf(field.First));
        if (expands)
        {
            // The tree still has the old text before the field, so `{x=}` becomes `x={y!r}`.
            var shown = new PyStr(map.Text[map.EndOf(field.First)..map.StartOf(bang)]);
            if (literal.Escape(shown, field.First) is not { } escaped)
                return false;
            Write(escaped);
        }

        Copy(map.StartOf(field.First), map.StartOf(place.First));
        bool touchesBrace = map.EndOf(field.First) == map.StartOf(map.TokensOf(before).First);
        if (!isIntact && touchesBrace && StartsWithBrace(value))
            Write(" ");
        _setting = _setting with { Quote = literal.QuoteAt(field.First)[0] };
        WriteChild(
            new Element { Child = value, Slot = Slot.FieldValue, IsEnclosed = true },
            new Element { Child = oldValue, Slot = Slot.FieldValue, Tokens = place });
        literal.Read = map.EndOf(place.Last);

        if (expands || conversion != oldConversion)
        {
            Write(conversion < 0 ? "" : "!" + (char)conversion);
            literal.Read = map.StartOf(colon);
        }

        (int mark, int read) = (_steps.Count, literal.Read);
        if ((spec is null) == (oldSpec is null) && PatchParts(PartsOf(spec), PartsOf(oldSpec), literal, isSpec: true))
            return true;

        _steps.RemoveRange(mark, _steps.Count - mark);
        Copy(read, map.StartOf(colon));
        foreach (PythonNode node in spec?.Descendants<PythonNode>() ?? [])
            NoteRebuilt(node, Lines.Count - 1);
        var model = new Expr.FormattedValue(new Expr.Name("_", ExprContext.Load), -1, spec);
        Write(Unparse(model, Role.Field)["{_".Length..]);
        literal.Read = map.EndOf(field.Last);
        return true;
    }

    /// <summary>Two braces at the start of a field would be one literal brace.</summary>
    private static bool StartsWithBrace(Expr? node)
    {
        while (node is not (null or Expr.Dict or Expr.Set or Expr.DictComp or Expr.SetComp))
        {
            node = node switch
            {
                Expr.Attribute attribute => attribute.Value,
                Expr.Subscript subscript => subscript.Value,
                Expr.Call call => call.Func,
                Expr.BinOp operation => operation.Left,
                Expr.Compare comparison => comparison.Left,
                Expr.BoolOp logic => logic.Values.FirstOrDefault(),
                Expr.IfExp conditional => conditional.Body,
                _ => null,
            };
        }

        return node is not null;
    }

    /// <summary>A formatted string of the source, which may be several side by side, read from left to right.</summary>
    private sealed class Literal(CodeMap map, Extent tokens)
    {
        private int _scanned = tokens.First;
        private int _opener = tokens.First;

        /// <summary>The offset up to which it has been written.</summary>
        public int Read { get; set; } = map.StartOf(tokens.First);

        public string QuoteAt(int token) => QuoteOf(OpenerAt(token));

        /// <summary>Text as it must be spelled at a token, or null if it cannot be there.</summary>
        public string? Escape(PyStr text, int token)
        {
            string quote = QuoteAt(token);
            string escaped = Quoting.Escape(text, keepLayout: quote.Length == 3).Replace(quote[..1], "\\" + quote[0]);
            return escaped != text.Value && OpenerAt(token).IndexOfAny(['r', 'R']) >= 0
                ? null
                : escaped.Replace("{", "{{").Replace("}", "}}").Replace("\n", map.NewLine);
        }

        private string OpenerAt(int token)
        {
            for (; _scanned < token; _scanned++)
            {
                if (map[_scanned].Kind is PythonTokenKind.FStringStart or PythonTokenKind.TStringStart
                    && map.DepthOf(_scanned) == map.DepthOf(tokens.First))
                {
                    _opener = _scanned;
                }
            }

            return map[_opener].Text;
        }
    }
}
