using PyAst.Documents;
using PyAst.Syntax;
using PyAst.Unparsing;

namespace PyAst.Editing;

/// <summary>
/// Writes constants and formatted strings. A changed string keeps its spelling wherever its text stays.
/// </summary>
internal sealed class LiteralWriter(Script script, Lineage lineage, ChildWriter children, Requests requests)
{
    private static readonly UnparseOptions AnyInt = new() { MaxIntDigits = 0 };

    private readonly FieldWriter _fields =
        new(script, lineage, children, QuoteFitter.IsStrict(lineage.Source.Baseline.Document.Options));
    private char? _quote;

    /// <summary>Whether a field has been written, whose quotes may clash with those around it.</summary>
    public bool HasWrittenField { get; private set; }

    /// <summary>The docstrings that were written with indentation, and their values in the text.</summary>
    public Dictionary<PythonNode, PyValue> Indented { get; } = [];

    private char NewQuote => _quote ??= requests.QuoteFor(lineage.Source.Map);

    public void Write(Expr node, Origin? origin, Slot slot, Setting setting)
    {
        Origin? parsed = origin ?? lineage.OriginOf(node);
        if (node is Expr.Constant { Value: PyStr text } docstring && requests.IsDocstring(docstring))
        {
            node = new Expr.Constant(Indented[node] = IndentLines(text, setting.Indent), docstring.Kind);
            bool isTriple = origin?.Twin is Expr.Constant { Value: PyStr }
                && Form.At(origin.Map.Text, origin.Map.StartOf(origin.Tokens.First)).IsTriple;
            origin = isTriple ? origin : null;
        }

        string? family = Form.FamilyOf(node);
        if (node is Expr.Constant now && origin is { Twin: Expr.Constant before, Source.IsRestyled: false }
            && before.Value.StrictlyEquals(now.Value) && before.Kind == now.Kind)
        {
            script.Copy(origin.Source, origin.Tokens, setting.Shift);
        }
        else if (origin is not null && family is not null && Form.FamilyOf(origin.Twin) == family
            && OldLiteral.Read(origin) is { } old)
        {
            Patch(node, old, setting);
        }
        else
        {
            if (parsed is not null)
                MarkPieces(parsed);
            if (family is null)
                script.Write(Unparser.Unparse(node, new Slot(Precedence.NamedExpr), null, AnyInt));
            else
                WriteNew(node, family, isStatement: slot.Lowest == Precedence.Yield, setting);
        }
    }

    /// <summary>
    /// Lays a docstring of several lines out as PEP 257 does, with its closing quotes on their own line.
    /// </summary>
    private static PyStr IndentLines(PyStr text, string indent)
    {
        string[] lines = text.Value.TrimEnd('\n').Split('\n');
        IEnumerable<string> rest = lines.Skip(1).Select(line => line.Length > 0 ? indent + line : "");
        return lines.Length == 1 ? text : new PyStr(string.Join("\n", [lines[0], .. rest, indent]));
    }

    /// <summary>Gives a piece the prefix that its letters and its node call for.</summary>
    private static Form PrefixFor(Form form, Expr node, bool needsFields, bool isFirst)
    {
        if (node is Expr.Constant constant)
        {
            form = form.Without('f');
            bool wantsU = constant is { Kind: "u", Value: PyStr };
            return isFirst && wantsU != (form.Prefix == "u") ? form with { Prefix = wantsU ? "u" : "" } : form;
        }

        return needsFields && !form.IsFormatted ? form with { Prefix = form.Without('u').Prefix + "f" } : form;
    }

    /// <summary>Keeps the comments beside a literal's pieces, where it is spelled anew.</summary>
    private void MarkPieces(Origin parsed)
    {
        for (int token = parsed.Tokens.First; token <= parsed.Tokens.Last;)
        {
            script.Mark(parsed.Source, token, AnchorKind.Code);
            token = BracketItems.After(parsed.Map, token);
        }
    }

    private void WriteNew(Expr node, string family, bool isStatement, Setting setting)
    {
        var content = new Content(node);
        string quote = setting.IsInField ? Form.Other(setting.Quote).ToString()
            : isStatement && node is Expr.Constant { Value: PyStr text } ? Quoting.ForDocstring(text).Quote
            : NewQuote.ToString();
        WriterFor(content, null, null, setting).Write(
            PrefixFor(new Form(family, quote), node, needsFields: true, isFirst: true),
            [.. Enumerable.Range(0, content.Symbols.Length).Select(index => new Letter(index))],
            null);
    }

    private void Patch(Expr node, OldLiteral old, Setting setting)
    {
        (Origin origin, CodeMap map, Content content) = (old.Origin, old.Origin.Map, new Content(node));
        var patch = new LiteralPatch(old, content.Symbols);
        List<(OldPiece Piece, List<Letter> Letters)> pieces = [.. old.Pieces.Select(piece => (piece, patch.LettersOf(
            piece, (index, before) => _fields.ShowsTheSame(content.FieldAt(index), origin.Below(before)))))];

        // A piece that has lost all its text goes, if another is left.
        List<(OldPiece, List<Letter>)> left = pieces.FindAll(
            each => each.Piece.FirstUnit == each.Piece.EndUnit || each.Letters.Exists(letter => letter.Index >= 0));
        pieces = left.Count > 0 ? left : [pieces[0]];
        bool HasField(List<Letter> letters) =>
            letters.Exists(letter => letter.Index >= 0 && content.Symbols[letter.Index] == Content.Field);

        bool isFormatted = pieces.Exists(each => each.Piece.Form.IsFormatted || HasField(each.Letters));
        PieceWriter writer = WriterFor(content, old, patch, setting);
        for (int index = 0; index < pieces.Count; index++)
        {
            (OldPiece piece, List<Letter> letters) = pieces[index];
            if (index > 0)
                script.CopyGapBefore(origin.Source, pieces[index - 1].Piece.Tokens.Last + 1, setting.Shift);
            script.Mark(origin.Source, piece.Tokens.First, AnchorKind.Code);
            Form form = PrefixFor(piece.Form, node, HasField(letters) || (index == 0 && !isFormatted), index == 0);
            bool restyles =
                origin.Source.IsRestyled && !form.IsTriple && !setting.IsInField && form.Quote[0] != NewQuote
                && map.Text.AsSpan(piece.BodyStart, piece.BodyEnd - piece.BodyStart).IndexOfAny('"', '\'') < 0;
            writer.Write(restyles ? form.Flipped : form, letters, piece);
        }
    }

    private PieceWriter WriterFor(Content content, OldLiteral? old, LiteralPatch? patch, Setting setting) =>
        new(script, content, old, (index, form) =>
        {
            HasWrittenField = true;
            bool shows = patch?.ShowingFields.Contains(index) == true;
            _fields.Write(content.FieldAt(index), shows, setting with { Quote = form.Quote[0] });
        });
}
