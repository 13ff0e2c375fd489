using PyAst.Evaluation;
using PyAst.Parsing;
using PyAst.Syntax;
using PyAst.Tokenizing;

namespace PyAst.Outlines;

/// <summary>A module's tree without the bodies of its functions: a quick read of signatures and imports.</summary>
/// <remarks>
/// A skipped body is not checked, so a file with a syntax error in one may still have an outline. Such a body keeps its
/// docstring, and has one statement for all the rest, which <c>Unparse</c> and every edit refuse to write.
/// </remarks>
/// <example><code>
/// Mod.Module tree = ModuleOutline.Parse(File.ReadAllBytes("app.py"), words: ["import"]).Root;
/// </code></example>
public sealed class ModuleOutline
{
    private ModuleOutline(Mod tree, bool isComplete, PythonParseOptions options)
    {
        if (options.Optimize > 0)
            Optimizer.Apply(tree, options.Optimize);
        (Root, IsComplete) = ((Mod.Module)tree, isComplete);
    }

    /// <summary>The tree. Outside the skipped bodies, its nodes and positions are those of a whole parse.</summary>
    public Mod.Module Root { get; }

    /// <summary>Whether nothing was skipped, so that <see cref="Root"/> is the whole tree.</summary>
    public bool IsComplete { get; }

    /// <summary>Whether a statement stands for skipped code. Its position is that of the code.</summary>
    public static bool IsSkipped(PythonNode? statement) => SkippedBodies.Is(statement);

    /// <summary>Reads the outline of a file's text.</summary>
    /// <param name="source">The code.</param>
    /// <param name="words">
    /// Names or keywords. A body is parsed if one of them stands in it after its docstring, even in a string or a
    /// comment. The functions inside that body are judged each on its own.
    /// </param>
    /// <param name="options">How to parse; null for Python's defaults.</param>
    /// <exception cref="PythonSyntaxException">
    /// What was read is not valid Python. The error is the one that <c>Ast.Parse</c> gives.
    /// </exception>
    /// <exception cref="ArgumentException">One of the words is no identifier.</exception>
    /// <exception cref="AstLimitException">The source is too large, or nests too deeply.</exception>
    /// <exception cref="OperationCanceledException">The options' token was cancelled.</exception>
    public static ModuleOutline Parse(
        string source, IReadOnlyList<string>? words = null, PythonParseOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(source);
        options ??= PythonParseOptions.Default;
        using (var workspace = Workspace.Rent())
        {
            workspace.Load(source, ParseMode.Exec, options);
            if (TryParse(workspace, words ?? [], options) is { } outline)
                return outline;
        }

        return new ModuleOutline(TextParser.Parse(source, ParseMode.Exec, options), isComplete: true, options);
    }

    /// <summary>Reads the outline of a file's bytes, which are decoded as <c>Ast.Parse</c> decodes them.</summary>
    /// <inheritdoc cref="Parse(string, IReadOnlyList{string}?, PythonParseOptions?)"/>
    public static ModuleOutline Parse(
        ReadOnlySpan<byte> source, IReadOnlyList<string>? words = null, PythonParseOptions? options = null)
    {
        options ??= PythonParseOptions.Default;
        using (var workspace = Workspace.Rent())
        {
            workspace.Load(source, ParseMode.Exec, options, out _);
            if (TryParse(workspace, words ?? [], options) is { } outline)
                return outline;
        }

        return new ModuleOutline(TextParser.Parse(source, ParseMode.Exec, options), isComplete: true, options);
    }

    private static ModuleOutline? TryParse(Workspace workspace, IReadOnlyList<string> words, PythonParseOptions options)
    {
        foreach (string word in words)
        {
            if (!PythonNames.IsIdentifier(word))
                throw new ArgumentException($"{new PyStr(word ?? "")} is not a name or a keyword.", nameof(words));
        }

        var bodies = new BodySkipper(workspace.Source, words);
        Mod? tree = workspace.TryParseLoaded(ParseMode.Exec, options, bodies);
        return tree is null || FutureImports.Check(tree) is not null
            ? null
            : new ModuleOutline(tree, bodies.Count == 0, options);
    }
}
