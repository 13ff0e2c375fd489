using PyAst.Evaluation;
using PyAst.Parsing;

namespace PyAst;

/// <summary>Python's <c>ast</c> module: its functions under the same names, with CPython 3.15's answers.</summary>
/// <remarks>Any number of threads may call these at once, on different trees.</remarks>
public static partial class Ast
{
    /// <summary>Parses a file's text, like <c>ast.parse</c>.</summary>
    /// <param name="source">The code. A coding line is ignored, and a leading U+FEFF is an error.</param>
    /// <param name="options">How to parse; null for Python's defaults.</param>
    /// <returns>The whole tree.</returns>
    /// <exception cref="PythonSyntaxException">The text is not valid Python.</exception>
    /// <exception cref="AstLimitException">It is too large, or nests too deeply.</exception>
    /// <exception cref="OperationCanceledException">The options' token was cancelled.</exception>
    /// <example><code>Mod.Module tree = Ast.Parse("x = 1");</code></example>
    public static Mod.Module Parse(string source, PythonParseOptions? options = null) =>
        (Mod.Module)Parse(source, ParseMode.Exec, options);

    /// <summary>Parses a file's bytes, like <c>ast.parse</c>.</summary>
    /// <param name="source">The file: UTF-8, with or without a BOM, unless its coding line says otherwise.</param>
    /// <param name="options">How to parse; null for Python's defaults.</param>
    /// <returns>The whole tree.</returns>
    /// <exception cref="PythonSyntaxException">
    /// The bytes are not text in their encoding, or not valid Python.
    /// </exception>
    /// <exception cref="AstLimitException">The source is too large, or nests too deeply.</exception>
    /// <exception cref="OperationCanceledException">The options' token was cancelled.</exception>
    /// <example><code>Mod.Module tree = Ast.Parse(File.ReadAllBytes("setup.py"));</code></example>
    public static Mod.Module Parse(ReadOnlySpan<byte> source, PythonParseOptions? options = null) =>
        (Mod.Module)Parse(source, ParseMode.Exec, options);

    /// <summary>Parses text in any mode, like <c>ast.parse(source, mode=...)</c>.</summary>
    /// <param name="source">The code. A coding line is ignored, and a leading U+FEFF is an error.</param>
    /// <param name="mode">What it holds, which decides the type of the root.</param>
    /// <param name="options">How to parse; null for Python's defaults.</param>
    /// <inheritdoc cref="Parse(string, PythonParseOptions?)" path="/returns|/exception"/>
    public static Mod Parse(string source, ParseMode mode, PythonParseOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(source);
        return Optimized(TextParser.Parse(source, mode, options ?? PythonParseOptions.Default), options);
    }

    /// <summary>Parses bytes in any mode, like <c>ast.parse(source, mode=...)</c>.</summary>
    /// <param name="source">The file: UTF-8, with or without a BOM, unless its coding line says otherwise.</param>
    /// <param name="mode">What it holds, which decides the type of the root.</param>
    /// <param name="options">How to parse; null for Python's defaults.</param>
    /// <inheritdoc cref="Parse(ReadOnlySpan{byte}, PythonParseOptions?)" path="/returns|/exception"/>
    public static Mod Parse(ReadOnlySpan<byte> source, ParseMode mode, PythonParseOptions? options = null) =>
        Optimized(TextParser.Parse(source, mode, options ?? PythonParseOptions.Default), options);

    /// <summary>Parses one expression, like <c>ast.parse(source, mode="eval").body</c>.</summary>
    /// <param name="source">The expression. As in Python, it may not start with a space.</param>
    /// <param name="options">How to parse; null for Python's defaults.</param>
    /// <returns>The expression's node.</returns>
    /// <inheritdoc cref="Parse(string, PythonParseOptions?)" path="/exception"/>
    /// <example><code>Expr sum = Ast.ParseExpression("a + b");</code></example>
    public static Expr ParseExpression(string source, PythonParseOptions? options = null) =>
        ((Mod.Expression)Parse(source, ParseMode.Eval, options)).Body;

    /// <summary>Parses a module, and gives the <c>SyntaxWarning</c>s that <c>ast.parse</c> would.</summary>
    /// <param name="source">The code.</param>
    /// <param name="warnings">The warnings, in source order.</param>
    /// <param name="options">How to parse; null for Python's defaults.</param>
    /// <inheritdoc cref="Parse(string, PythonParseOptions?)" path="/exception"/>
    public static Mod.Module ParseWithWarnings(
        string source, out IReadOnlyList<PythonSyntaxWarning> warnings, PythonParseOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(source);
        List<PythonSyntaxWarning> found = [];
        warnings = found;
        Mod tree = TextParser.Parse(source, ParseMode.Exec, options ?? PythonParseOptions.Default, found);
        return (Mod.Module)Optimized(tree, options);
    }

    /// <inheritdoc cref="ParseWithWarnings(string, out IReadOnlyList{PythonSyntaxWarning}, PythonParseOptions?)"/>
    public static Mod.Module ParseWithWarnings(
        ReadOnlySpan<byte> source, out IReadOnlyList<PythonSyntaxWarning> warnings, PythonParseOptions? options = null)
    {
        List<PythonSyntaxWarning> found = [];
        warnings = found;
        Mod tree = TextParser.Parse(source, ParseMode.Exec, options ?? PythonParseOptions.Default, found);
        return (Mod.Module)Optimized(tree, options);
    }

    private static Mod Optimized(Mod tree, PythonParseOptions? options)
    {
        if (options is { Optimize: > 0 })
            Optimizer.Apply(tree, options.Optimize);
        return tree;
    }
}
