using PyAst.Analysis.Scopes;

namespace PyAst.Analysis.Imports;

/// <summary>A name with any number of attributes after it, such as <c>os.path.join</c>.</summary>
internal sealed class DottedName(string text)
{
    public string[] Parts { get; } = text.Split('.');

    public string Root => Parts[0];

    public string Last => Parts[^1];

    public string Text => text;

    public static DottedName? Of(object? node) =>
        Occurrences.RootOf(node as Expr, out string rest) is { } root ? new DottedName(root.Id + rest) : null;

    /// <exception cref="ArgumentException">The text is anything but identifiers with dots between them.</exception>
    public static DottedName Parse(string text, string parameter) =>
        ParsedSource.From(text) is { Errors: [], Root.Body: [Stmt.Expr only] } && Of(only.Value) is { } name
        && name.Text == text
            ? name
            : throw new ArgumentException($"{new PyStr(text)} is not a name.", parameter);

    /// <summary>Whether one dotted name is another, or lies under it.</summary>
    public static bool Extends(string name, string prefix) =>
        name.StartsWith(prefix, StringComparison.Ordinal)
            && (name.Length == prefix.Length || name[prefix.Length] == '.');

    public bool IsSpellingOf(Expr node)
    {
        for (int index = Parts.Length - 1; index > 0; index--)
        {
            if (node is not Expr.Attribute attribute || attribute.Attr != Parts[index])
                return false;
            node = attribute.Value;
        }

        return node is Expr.Name name && name.Id == Root;
    }

    public Expr ToNode() => Parts.Skip(1).Aggregate(
        (Expr)new Expr.Name(Root, ExprContext.Load),
        (value, part) => new Expr.Attribute(value, part, ExprContext.Load));

    public override string ToString() => Text;
}
