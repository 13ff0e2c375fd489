using System.Text;
using System.Text.RegularExpressions;

namespace PyAst.JudgeDriver;

/// <summary>
/// The operation of <c>tests/against-python/inverse_edits.py</c>: an edit and then its inverse, each through text.
/// </summary>
internal static class InverseEdits
{
    private const string Marker = "wrapped_for_a_check";

    /// <summary>Replies with the text after the edit, and that after its inverse.</summary>
    public static object Run(Request request)
    {
        var source = ParsedSource.From(request.Source);
        Action<ParsedSource> undo = request.Text("edit") switch
        {
            "wrap" => Wrap(source, skipped: 0),
            "wrap_rest" => Wrap(source, skipped: 1),
            "swap" => Swap(source),
            "word" => Reword(source, new Regex(request.Text("word")!)),
            var other => throw new FormatException($"unknown edit '{other}'"),
        };
        var edited = ParsedSource.From(source.ToSource());
        undo(edited);
        return new Fields { ["there"] = edited.Text, ["back"] = edited.ToSource() };
    }

    /// <summary>Puts each indented function body in a <c>with</c>, less some statements at its start.</summary>
    private static Action<ParsedSource> Wrap(ParsedSource source, int skipped)
    {
        foreach (IFunctionDef def in Functions(source))
        {
            if (def.Body.Length > skipped && IsIndented(source, def.Body) && StartsLine(source, def.Body[skipped]))
            {
                var item = new Withitem(new Expr.Name(Marker, ExprContext.Load));
                def.Body = [.. def.Body.Take(skipped), new Stmt.With([item], [.. def.Body.Skip(skipped)])];
            }
        }

        return edited =>
        {
            foreach (IFunctionDef def in Functions(edited))
            {
                if (def.Body.Last() is Stmt.With { Items: [{ ContextExpr: Expr.Name { Id: Marker } }] } block)
                    def.Body = [.. def.Body.Take(skipped), .. block.Body];
            }
        };
    }

    private static Action<ParsedSource> Swap(ParsedSource source)
    {
        foreach (Stmt.If branch in source.Root.Descendants<Stmt.If>().ToList())
        {
            if (IsIndented(source, branch.Body) && IsIndented(source, branch.Orelse)
                && source.GetFirstToken(branch.Orelse[0])!.Text != "elif")
            {
                (branch.Body, branch.Orelse) = (branch.Orelse, branch.Body);
            }
        }

        return edited => Swap(edited);
    }

    /// <summary>Changes the middle word of each string, bytes literal and text of an f-string.</summary>
    private static Action<ParsedSource> Reword(ParsedSource source, Regex word)
    {
        Expr.Constant[] constants = [.. source.Root.Descendants<Expr.Constant>()];
        PyValue[] values = Array.ConvertAll(constants, constant => constant.Value);
        Encoding latin1 = Encoding.GetEncoding("iso-8859-1");
        foreach (Expr.Constant constant in constants)
        {
            if (constant.Value is PyStr { HasSplitSurrogates: false } text)
                constant.Value = Reword(text.Value, word);
            else if (constant.Value is PyBytes bytes)
                constant.Value = new PyBytes(latin1.GetBytes(Reword(latin1.GetString(bytes.ToArray()), word)));
        }

        return edited =>
        {
            int index = 0;
            foreach (Expr.Constant constant in edited.Root.Descendants<Expr.Constant>())
                constant.Value = values[index++];
        };
    }

    private static string Reword(string text, Regex word)
    {
        MatchCollection words = word.Matches(text);
        return words.Count == 0 ? text : word.Replace(text, "changed", 1, words[words.Count / 2].Index);
    }

    private static List<IFunctionDef> Functions(ParsedSource source) =>
        [.. source.Root.Descendants<Stmt>().OfType<IFunctionDef>()];

    private static bool IsIndented(ParsedSource source, Stmt[] block) =>
        block.Length > 0 && StartsLine(source, block[0]);

    private static bool StartsLine(ParsedSource source, Stmt statement)
    {
        int start = source.GetSpan(statement, outer: true).Start;
        while (start > 0 && source.Text[start - 1] is ' ' or '\t')
            start--;
        return start == 0 || source.Text[start - 1] is '\n' or '\r';
    }
}
