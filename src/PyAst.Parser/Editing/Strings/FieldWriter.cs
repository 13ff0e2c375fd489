using PyAst.Documents;
using PyAst.Syntax;
using PyAst.Unparsing;
using PyAst.Validation;

namespace PyAst.Editing;

/// <summary>Writes a field of an f-string or a t-string, from brace to brace.</summary>
internal sealed class FieldWriter(Script script, Lineage lineage, ChildWriter children, bool isBefore312)
{
    /// <summary>How many fields may be open at once through their format specs.</summary>
    private int MostNested => isBefore312 ? 2 : 3;

    /// <summary>Whether a field with <c>=</c> would still show what an old one did.</summary>
    public bool ShowsTheSame(Expr field, Origin old)
    {
        (Parts now, Parts before) = (Parts.Of(field), Parts.Of(old.Twin));
        return lineage.PartOriginOf(field) == old && now.Conversion == before.Conversion
            && now.Spec is null == before.Spec is null
            && (old.Below(before.Value).IsIntactIn(now.Value) || AstTree.Compare(now.Value, before.Value));
    }

    /// <param name="field">The field.</param>
    /// <param name="shows">Whether it keeps its <c>=</c>. If not, the text that it showed has been written.</param>
    /// <param name="setting">That of its value.</param>
    /// <param name="depth">How many fields are open, with this one.</param>
    public void Write(Expr field, bool shows, Setting setting, int depth = 1)
    {
        if (ShapeRules.Check(field, field.NodeKind) is { } fault)
            throw new InvalidTreeException(new TreeProblem(field, fault));
        Origin? old = setting.Widening == Widening.None ? lineage.PartOriginOf(field) : null;
        if (depth > MostNested && !(isBefore312 && depth == 3 && old is not null))
            throw new InvalidTreeException(
                new TreeProblem(field, "format specs are nested too deeply for this Python"));

        var now = Parts.Of(field);
        if (old is not null && !(field is Expr.Interpolation hole && HasNewText(hole, old)))
        {
            Patch(now, old, shows, setting, depth);
            return;
        }

        script.Write("{");
        if (field is Expr.Interpolation spelled && setting.Widening == Widening.None
            && (old is not null || lineage.FirstOldIn(now.Value) is null) && InterpolationText.Of(spelled) is { } text)
        {
            script.Write(text);
        }
        else
        {
            WriteValue(now.Value, null, touchesBrace: true, setting);
        }

        WriteConversion(now.Conversion);
        WriteSpec(now.Spec, setting, depth);
        script.Write("}");
    }

    private static bool HasNewText(Expr.Interpolation field, Origin old) => old.Twin is Expr.Interpolation before
        && old.Below(before.Value).IsIntactIn(field.Value) && !Fields.AreEqual(field.Str, before.Str);

    /// <summary>Two braces at the start of a field would be one literal brace.</summary>
    private static bool StartsWithBrace(Expr? node)
    {
        while (node is not (null or Expr.Dict or Expr.Set or Expr.DictComp or Expr.SetComp))
        {
            node = (node as Expr.Attribute)?.Value ?? (node as Expr.Subscript)?.Value ?? (node as Expr.Call)?.Func
                ?? (node as Expr.BinOp)?.Left ?? (node as Expr.Compare)?.Left ?? (node as Expr.IfExp)?.Body
                ?? (node as Expr.BoolOp)?.Values.FirstOrDefault();
        }

        return node is not null;
    }

    private void Patch(Parts now, Origin old, bool shows, Setting setting, int depth)
    {
        (Original source, CodeMap map, Extent field) = (old.Source, old.Map, old.Tokens);
        var before = Parts.Of(old.Twin);
        Origin value = old.Below(before.Value);
        Extent place = value.OuterTokens;
        bool showed = map.Is(place.Last + 1, "=");
        int bang = place.Last + (showed ? 2 : 1), colon = map.Is(bang, "!") ? bang + 2 : bang;

        // The lines of a field are inside a string, and are never shifted.
        setting = setting with { Shift = null };
        script.Copy(source, map.StartOf(field.First), map.StartOf(place.First), null);
        bool touchesBrace = !value.IsIntactIn(now.Value) && map.EndOf(field.First) == map.StartOf(value.Tokens.First);
        var element = new Element { Child = value.Twin, Origin = value, Slot = Slot.FieldValue, Tokens = place };
        WriteValue(now.Value, element, touchesBrace, setting);

        // The tree still has the text that was shown, so `{x=}` becomes `x={y!r}`.
        if (showed == shows && now.Conversion == before.Conversion)
            script.Copy(source, map.EndOf(place.Last), map.StartOf(colon), null);
        else
            WriteConversion(now.Conversion);

        if (now.Spec is not null && before.Spec is not null && AstTree.Compare(now.Spec, before.Spec))
            script.Copy(source, map.StartOf(colon), map.StartOf(field.Last), null);
        else
            WriteSpec(now.Spec, setting, depth);
        script.Copy(source, new Extent(field.Last, field.Last), null);
    }

    private void WriteValue(Expr value, Element? place, bool touchesBrace, Setting setting)
    {
        if (!Slot.FieldValue.Accepts(value.NodeKind))
            throw new InvalidTreeException(new TreeProblem(value, $"a field cannot hold a {Descriptions.Of(value)}"));
        if (touchesBrace && StartsWithBrace(value))
            script.Write(" ");
        children.Write(new Element { Child = value, Slot = Slot.FieldValue, IsEnclosed = true }, place, setting);
    }

    private void WriteConversion(int conversion) => script.Write(conversion < 0 ? "" : "!" + (char)conversion);

    private void WriteSpec(Expr? spec, Setting setting, int depth)
    {
        if (spec is null)
            return;
        script.Write(":");
        foreach (Expr part in FormattedParts.OfSpec(spec))
        {
            if (part is Expr.Constant { Value: PyStr text })
                script.Write(Quoting.EscapeFormatSpec(text, followsField: false));
            else
                Write(part, shows: false, setting, depth + 1);
        }
    }

    private readonly record struct Parts(Expr Value, int Conversion, Expr? Spec)
    {
        public static Parts Of(PythonNode node) => node switch
        {
            Expr.FormattedValue field => new(field.Value, field.Conversion, field.FormatSpec),
            Expr.Interpolation field => new(field.Value, field.Conversion, field.FormatSpec),
            _ => throw node.Unexpected(),
        };
    }
}
