using PyAst.Syntax;
using PyAst.Text;

namespace PyAst.Editing;

/// <summary>
/// The short way for the commonest change. One ordinary name in place of another cannot alter how the text around it
/// is read, so it needs neither tokens nor a check of the result.
/// </summary>
internal static class Renames
{
    /// <summary>The edits, or null if any change is more than such a rename.</summary>
    public static List<SourceEdit>? TryFind(Baseline baseline)
    {
        List<SourceEdit> edits = [];
        SourceLines lines = baseline.Document.Lines;
        bool[]? inString = null;
        foreach ((int origin, int fieldCount) in baseline.Changes)
        {
            PythonNode node = baseline.Nodes[origin], twin = baseline.TwinOf(origin);
            if (NameOf(node) is not { } name || NameOf(twin) is not { } old || !IsOrdinary(name) || !IsOrdinary(old))
                return null;

            // In a formatted string, the text of a field can be part of the tree.
            if (node is not Stmt && (inString ??= FindStrings(baseline))[origin])
                return null;
            SourceSpan span = lines.SpanOf(twin.GetRange());
            int start = twin switch
            {
                Expr.Attribute => span.End - old.Length,
                Stmt.FunctionDef => span.Start + "def ".Length,
                Stmt.AsyncFunctionDef => span.Start + "async def ".Length,
                Stmt.ClassDef => span.Start + "class ".Length,
                _ => span.Start,
            };
            if (fieldCount > 1 || name == old || !IsWordAt(lines.Text, start, old))
                return null;
            edits.Add(new SourceEdit(new SourceSpan(start, old.Length), name));
        }

        edits.Sort((left, right) => left.Span.Start - right.Span.Start);
        return edits;
    }

    private static string? NameOf(PythonNode node) => node switch
    {
        Expr.Name name => name.Id,
        Expr.Attribute attribute => attribute.Attr,
        IFunctionDef def => def.Name,
        Stmt.ClassDef def => def.Name,
        Arg parameter => parameter.Identifier,
        Keyword keyword => keyword.Arg,
        _ => null,
    };

    private static bool IsOrdinary(string name) =>
        PythonNames.IsName(name) && !PythonNames.IsSoftKeyword(name);

    private static bool IsWordAt(string text, int start, string word) =>
        start >= 0 && text.AsSpan(start).StartsWith(word.AsSpan())
        && (start == 0 || !Characters.IsLetter(text[start - 1]))
        && (start + word.Length == text.Length || !Characters.IsLetter(text[start + word.Length]));

    private static bool[] FindStrings(Baseline baseline)
    {
        bool[] inside = new bool[baseline.Nodes.Count];
        for (int origin = 1; origin < inside.Length; origin++)
            inside[origin] = inside[baseline.Nodes.ParentOf(origin)] || baseline.Nodes.IsStringPart(origin);
        return inside;
    }
}
