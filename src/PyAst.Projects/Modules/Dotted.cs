namespace PyAst.Projects.Modules;

/// <summary>Joins and splits dotted names. The empty text is the name with no parts.</summary>
internal static class Dotted
{
    public static string Join(string first, string second) =>
        first.Length == 0 ? second : second.Length == 0 ? first : $"{first}.{second}";

    public static (string First, string Others) SplitFirst(string name) =>
        name.IndexOf('.') is >= 0 and int dot ? (name[..dot], name[(dot + 1)..]) : (name, "");

    public static (string Others, string Last) SplitLast(string name) =>
        name.LastIndexOf('.') is >= 0 and int dot ? (name[..dot], name[(dot + 1)..]) : ("", name);

    /// <summary>The word that a name or an attribute ends in; empty for other code.</summary>
    public static string LastWord(Expr node) => (node as Expr.Attribute)?.Attr ?? (node as Expr.Name)?.Id ?? "";

    /// <summary>What a chain of attributes starts with, and the attributes.</summary>
    public static (Expr Root, string Attributes) Split(Expr node)
    {
        if (node is not Expr.Attribute)
            return (node, "");
        Stack<string> parts = [];
        for (; node is Expr.Attribute access; node = access.Value)
            parts.Push(access.Attr);
        return (node, string.Join(".", parts));
    }

    /// <summary>Whether a name is another, or goes on from it.</summary>
    public static bool IsWithin(string name, string start) =>
        name.StartsWith(start, StringComparison.Ordinal) && name.AsSpan(start.Length) is [] or ['.', ..];
}
