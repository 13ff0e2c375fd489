using PyAst.Analysis.Patterns;

namespace PyAst.Analysis;

/// <summary>
/// Builds nodes from Python in an interpolated string. A node goes in as a node, a string as a constant.
/// </summary>
/// <example><code>
/// Expr either = Code.Expression($"{left} | None");
/// Stmt log = Code.Statement($"log.warning({text}, {arguments})"); // text is quoted, whatever it holds
/// </code></example>
public static class Code
{
    /// <summary>Builds one expression. The nodes that are put in become part of it, and are not copied.</summary>
    /// <param name="code">Python, with values where an expression, a name or the items of a list can be.</param>
    /// <exception cref="PatternException">It is not that, or a value cannot stand in its place.</exception>
    public static Expr Expression(CodeBuilder code) =>
        code.Build(out Snippet snippet) is [Expr only] ? only : throw snippet.Fault("this is not one expression");

    /// <summary>Builds one statement. The nodes that are put in become part of it, and are not copied.</summary>
    /// <inheritdoc cref="Statements"/>
    public static Stmt Statement(CodeBuilder code) =>
        ToBlock(code.Build(out Snippet snippet)) is [var only]
            ? only
            : throw snippet.Fault("this is not one statement");

    /// <summary>Builds any number of statements. The nodes that are put in become part of them.</summary>
    /// <param name="code">Python, with values where an expression, a name, items or statements can be.</param>
    /// <exception cref="PatternException">It is not that, or a value cannot stand in its place.</exception>
    public static Stmt[] Statements(CodeBuilder code) => ToBlock(code.Build(out _));

    /// <summary>Makes a name of a string, to put where a variable, an attribute or a definition's name goes.</summary>
    /// <param name="name">An identifier, or several with dots between them.</param>
    /// <exception cref="ArgumentException">It is anything else, such as a keyword or a call.</exception>
    public static Expr Name(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Imports.DottedName.Parse(name, nameof(name)).ToNode();
    }

    private static Stmt[] ToBlock(PythonNode[] nodes) =>
        Array.ConvertAll(nodes, node => node as Stmt ?? new Stmt.Expr((Expr)node));
}
