using PyAst.Parser.Tests.Editing;

namespace PyAst.JudgeDriver;

/// <summary>The operations that write a source back.</summary>
internal static class Edits
{
    public static readonly Dictionary<string, Func<Request, object?>> Operations = new()
    {
        ["edit"] = Edit,
        ["round_trip"] = RoundTrip,
        ["edit_at_random"] = EditAtRandom,
        ["edit_and_undo"] = InverseEdits.Run,
    };

    public static object Edit(Request request)
    {
        var source = ParsedSource.From(request.Source, request.Options);
        PythonNode target = Ast.Walk(source.Root).ElementAt(request.Number("target")!.Value);
        PythonNode[] replacement = request.Text("action") switch
        {
            "replace" => [Ast.ParseExpression(request.Text("code")!)],
            "insert" => [.. Ast.Parse(request.Text("code")!).Body, target],
            "delete" => [],
            var other => throw new FormatException($"unknown action '{other}'"),
        };
        new Replacer(target, replacement).Visit(source.Root);
        return source.ToSource();
    }

    /// <summary>
    /// The operation of <c>tests/against-python/round_trip.py</c>. Replies "same", or says what differs.
    /// </summary>
    public static object RoundTrip(Request request)
    {
        byte[] bytes = request.Bytes!;
        var source = ParsedSource.From(bytes, request.Options);
        if (!source.ToBytes().AsSpan().SequenceEqual(bytes) || source.ToSource() != source.Text)
            return "it differs with no change";
        if (source.Errors.Count > 0)
            return "same";

        // No node of a clone is known to be intact, so all of the text must be put together again from its tokens.
        source.Root.Body = Ast.Clone(source.Root).Body;
        return source.GetEdits() is [var edit, ..] ? $"its clone has the edit {edit}" : "same";
    }

    /// <summary>Makes random changes to a valid source. Replies with any fault, the texts and the diff.</summary>
    public static object EditAtRandom(Request request)
    {
        int seed = request.Number("seed")!.Value;
        string text = seed % 2 == 0 ? RandomEdits.WithComments(request.Source) : request.Source;
        var source = ParsedSource.From(text);
        var edits = new RandomEdits(source, seed);
        return new Fields
        {
            ["fault"] = edits.Try(1 + (seed % 8)),
            ["changes"] = edits.Log,
            ["before"] = text,
            ["after"] = source.ToSource(),
            ["diff"] = source.ToDiff(request.Text("name")),
        };
    }

    private sealed class Replacer(PythonNode target, PythonNode[] replacement) : NodeTransformer
    {
        protected override Replacement<Expr> VisitName(Expr.Name node) => node == target ? (Expr)replacement[0] : node;

        protected override void GenericVisit(PythonNode node)
        {
            base.GenericVisit(node);
            foreach (FieldDescriptor field in node.Descriptor.Fields)
            {
                if (field.GetValue(node) is Stmt[] block && block.Contains(target))
                    field.SetValue(node, block.SelectMany(s => s == target ? replacement.Cast<Stmt>() : [s]).ToArray());
            }
        }
    }
}
