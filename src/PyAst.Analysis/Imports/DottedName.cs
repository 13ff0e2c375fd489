using PyAst.Analysis.Scopes;
using PyAst.Syntax;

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
    public static DottedName Parse(string text, string parameter) => PythonNames.IsDottedName(text)
        ? new DottedName(text)
        : throw new ArgumentException($"{new PyStr(text)} is not a name.", parameter);

    /// <exception cref="ArgumentException">The text is anything but one identifier.</exception>
    public static string ParseWord(string text, string parameter) => Parse(text, parameter).Parts.Length == 1
        ? text
        : throw new ArgumentException($"{new PyStr(text)} has dots, which only the module can have.", parameter);

    /// <summary>
    /// Each start of a name, the shortest first: <c>a</c>, <c>a.b</c>. Leading dots are of the first.
    /// </summary>
    public static IEnumerable<string> Prefixes(string name)
    {
        for (int end = name.Length - name.TrimStart('.').Length; (end = name.IndexOf('.', end)) >= 0; end++)
            yield return name[..end];
        yield return name;
    }

    /// <summary>How many first parts two names have in common.</summary>
    public static int CountShared(string[] one, string[] other) =>
        one.Zip(other, string.Equals).TakeWhile(isSame => isSame).Count();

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
