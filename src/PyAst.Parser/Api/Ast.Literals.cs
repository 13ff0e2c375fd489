using System.Diagnostics.CodeAnalysis;
using PyAst.Evaluation;

namespace PyAst;

public static partial class Ast
{
    /// <summary>Reads a Python literal without running any code, like <c>ast.literal_eval</c>.</summary>
    /// <param name="source">One expression. Leading spaces and tabs are skipped.</param>
    /// <param name="options">What to accept beyond Python's own literals.</param>
    /// <returns>The value. Its <c>ToString()</c> is Python's <c>repr</c>.</returns>
    /// <exception cref="PythonSyntaxException">The text is not a Python expression.</exception>
    /// <exception cref="MalformedLiteralException">It parses but is not a literal, such as <c>1 + 2</c>.</exception>
    /// <exception cref="AstLimitException">It is too large or too deep for the parser.</exception>
    /// <example><code>PyValue config = Ast.LiteralEval("{'ports': [80, 443]}");</code></example>
    public static PyValue LiteralEval(string source, LiteralOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(source);
        if (ScanLiteral(source, options) is { } scanned)
            return scanned;
        var evaluator = new LiteralEvaluator(options);
        return evaluator.Evaluate(ParseLiteral(source, options)) ?? throw evaluator.Failure(source);
    }

    /// <summary>Gets the value of a literal that is already parsed, like <c>ast.literal_eval</c>.</summary>
    /// <param name="node">An expression, or a <see cref="Mod.Expression"/>.</param>
    /// <param name="options">What to accept beyond Python's own literals.</param>
    /// <exception cref="MalformedLiteralException">The node is not a literal.</exception>
    /// <exception cref="AstLimitException">The tree contains itself.</exception>
    public static PyValue LiteralEval(PythonNode node, LiteralOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(node);
        var evaluator = new LiteralEvaluator(options);
        return evaluator.Evaluate(node) ?? throw evaluator.Failure(null);
    }

    /// <summary>Reads a Python literal, and returns whether the text was one.</summary>
    /// <param name="source">One expression. Leading spaces and tabs are skipped.</param>
    /// <param name="value">The value, or null.</param>
    /// <param name="options">What to accept beyond Python's own literals.</param>
    public static bool TryLiteralEval(
        [NotNullWhen(true)] string? source, [NotNullWhen(true)] out PyValue? value, LiteralOptions? options = null)
    {
        value = source is null ? null : ScanLiteral(source, options);
        try
        {
            return source is not null
                && (value is not null || TryLiteralEval(ParseLiteral(source, options), out value, options));
        }
        catch (Exception error) when (error is PythonSyntaxException or AstLimitException)
        {
            return false;
        }
    }

    /// <summary>Gets the value of a parsed literal, and returns whether the node was one.</summary>
    /// <param name="node">An expression, or a <see cref="Mod.Expression"/>.</param>
    /// <param name="value">The value, or null.</param>
    /// <param name="options">What to accept beyond Python's own literals.</param>
    /// <exception cref="AstLimitException">The tree contains itself.</exception>
    public static bool TryLiteralEval(
        [NotNullWhen(true)] PythonNode? node, [NotNullWhen(true)] out PyValue? value, LiteralOptions? options = null)
    {
        value = node is null ? null : new LiteralEvaluator(options).Evaluate(node);
        return value is not null;
    }

    private static PyValue? ScanLiteral(string source, LiteralOptions? options) =>
        LiteralScanner.TryRead(
            source, options?.ParseOptions ?? PythonParseOptions.Default, options?.AllowNanAndInfinity == true);

    private static Expr ParseLiteral(string source, LiteralOptions? options)
    {
        string trimmed = source.TrimStart(' ', '\t');
        Expr tree = ParseExpression(trimmed, options?.ParseOptions);
        int skipped = source.Length - trimmed.Length;
        if (skipped == 0)
            return tree;

        // An error must name a place in the caller's text.
        foreach (Expr node in Walk(tree).OfType<Expr>())
        {
            node.ColOffset += node.Lineno == 1 ? skipped : 0;
            node.EndColOffset += node.EndLineno == 1 ? skipped : 0;
        }
        return tree;
    }
}
