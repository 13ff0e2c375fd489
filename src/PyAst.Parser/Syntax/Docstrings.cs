using System.Text;
using PyAst.Unicode;

namespace PyAst.Syntax;

/// <summary>Which string of a body is its docstring. <c>Ast.GetDocstring</c> gives the text.</summary>
public static class Docstrings
{
    private const int TabWidth = 8;

    /// <summary>The body of a node that can have a docstring, or null for any other node.</summary>
    public static Stmt[]? BodyOf(PythonNode? node) => node switch
    {
        Mod.Module module => module.Body,
        IFunctionDef function => function.Body,
        Stmt.ClassDef type => type.Body,
        _ => null,
    };

    /// <summary>The string that a body starts with, if any: its docstring, if its owner can have one.</summary>
    public static Expr.Constant? Find(Stmt[]? body) =>
        body is [Stmt.Expr first, ..] && IsString(first) ? (Expr.Constant)first.Value : null;

    /// <summary>The docstring of a module, class or function. Null if it has none, and for any other node.</summary>
    public static Expr.Constant? Of(PythonNode? node) => Find(BodyOf(node));

    /// <summary>Whether a statement is a lone string, which would be a docstring if it stood first.</summary>
    public static bool IsString(PythonNode? statement) =>
        statement is Stmt.Expr { Value: Expr.Constant { Value: PyStr } };

    /// <summary>Keeps a string that has come to stand first in a body from being taken for its docstring.</summary>
    internal static void Disguise(Stmt[] body)
    {
        if (Find(body) is { } text)
            ((Stmt.Expr)body[0]).Value = new Expr.JoinedStr([text]) { Range = body[0].Range };
    }

    /// <summary>Removes the common indentation and outer empty lines, like <c>inspect.cleandoc</c>.</summary>
    internal static string Clean(PyStr docstring)
    {
        string[] lines = ExpandTabs(docstring).Split('\n');
        int margin = int.MaxValue;
        foreach (string line in lines.Skip(1))
        {
            int content = line.AsSpan().TrimStart(' ').Length;
            if (content > 0)
                margin = Math.Min(margin, line.Length - content);
        }

        lines[0] = lines[0].TrimStart(' ');
        for (int index = 1; index < lines.Length && margin != int.MaxValue; index++)
            lines[index] = lines[index].Substring(Math.Min(margin, lines[index].Length));
        return string.Join("\n", lines).Trim('\n');
    }

    private static string ExpandTabs(PyStr text)
    {
        if (text.Value.AsSpan().IndexOf('\t') < 0)
            return text.Value;
        var expanded = new StringBuilder();
        int column = 0;
        foreach (int codePoint in text.ToCodePoints())
        {
            if (codePoint == '\t')
                expanded.Append(' ', TabWidth - column);
            else
                Utf16Text.Append(expanded, codePoint);
            column = codePoint is '\t' or '\n' or '\r' ? 0 : (column + 1) % TabWidth;
        }
        return expanded.ToString();
    }
}
