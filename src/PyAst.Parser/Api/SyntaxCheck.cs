using PyAst.Parsing;

namespace PyAst.Checking;

/// <summary>Whether a module's syntax is valid, as <c>Ast.Parse</c> would find it, without building its tree.</summary>
/// <remarks>
/// Most valid code allocates next to nothing. Anything else is parsed as usual, so every answer is the parser's own.
/// </remarks>
/// <example><code>
/// SyntaxCheck check = SyntaxCheck.Of(File.ReadAllBytes("app.py"));
/// Console.WriteLine(check.Error?.ToDisplayString() ?? "valid");
/// </code></example>
public sealed class SyntaxCheck
{
    private static readonly SyntaxCheck Clean = new(null, []);

    private SyntaxCheck(PythonSyntaxError? error, IReadOnlyList<PythonSyntaxWarning> warnings) =>
        (Error, Warnings) = (error, warnings);

    /// <summary>
    /// The error that <c>Ast.Parse</c> would throw, or null for valid code. For a source that is too large or too deep,
    /// its <see cref="PythonSyntaxError.IsLimit"/> is true.
    /// </summary>
    public PythonSyntaxError? Error { get; }

    /// <summary>The warnings that <c>Ast.ParseWithWarnings</c> would give. None if there is an error.</summary>
    public IReadOnlyList<PythonSyntaxWarning> Warnings { get; }

    /// <summary>Checks a file's text. It never throws on bad input.</summary>
    /// <param name="source">The code of a module.</param>
    /// <param name="options">How to parse; null for Python's defaults.</param>
    /// <exception cref="OperationCanceledException">The options' token was cancelled.</exception>
    public static SyntaxCheck Of(string source, PythonParseOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(source);
        return Check(source, default, options ?? PythonParseOptions.Default);
    }

    /// <summary>Checks a file's bytes, and that they decode. It never throws on bad input.</summary>
    /// <inheritdoc cref="Of(string, PythonParseOptions?)"/>
    public static SyntaxCheck Of(ReadOnlySpan<byte> source, PythonParseOptions? options = null) =>
        Check(null, source, options ?? PythonParseOptions.Default);

    /// <summary>Whether <c>Ast.Parse</c> would succeed. For broken code it is quicker than <c>Of</c>.</summary>
    /// <inheritdoc cref="Of(string, PythonParseOptions?)"/>
    public static bool IsValid(string source, PythonParseOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(source);
        return Passes(source, default, options ?? PythonParseOptions.Default);
    }

    /// <inheritdoc cref="IsValid(string, PythonParseOptions?)"/>
    public static bool IsValid(ReadOnlySpan<byte> source, PythonParseOptions? options = null) =>
        Passes(null, source, options ?? PythonParseOptions.Default);

    private static SyntaxCheck Check(string? text, ReadOnlySpan<byte> bytes, PythonParseOptions options)
    {
        try
        {
            using (var workspace = Workspace.Rent())
            {
                if (LoadAndJudge(workspace, text, bytes, options) == QuickVerdict.Clean)
                    return Clean;
            }

            List<PythonSyntaxWarning> warnings = [];
            _ = text is null
                ? TextParser.Parse(bytes, ParseMode.Exec, options, warnings)
                : TextParser.Parse(text, ParseMode.Exec, options, warnings);
            return new SyntaxCheck(null, warnings);
        }
        catch (PythonSyntaxException refusal)
        {
            return new SyntaxCheck(refusal.Error, []);
        }
        catch (AstLimitException limit)
        {
            return new SyntaxCheck(PythonSyntaxError.Of(limit, options.FileName), []);
        }
    }

    private static bool Passes(string? text, ReadOnlySpan<byte> bytes, PythonParseOptions options)
    {
        try
        {
            using var workspace = Workspace.Rent();
            return LoadAndJudge(workspace, text, bytes, options) switch
            {
                QuickVerdict.Clean => true,
                QuickVerdict.Invalid => false,
                _ => workspace.TryParseLoaded(ParseMode.Exec, options) is { } tree
                    && Syntax.FutureImports.Check(tree) is null,
            };
        }
        catch (Exception refusal) when (refusal is PythonSyntaxException or AstLimitException)
        {
            return false;
        }
    }

    private static QuickVerdict LoadAndJudge(
        Workspace workspace, string? text, ReadOnlySpan<byte> bytes, PythonParseOptions options)
    {
        if (text is null)
            workspace.Load(bytes, ParseMode.Exec, options, out _);
        else
            workspace.Load(text, ParseMode.Exec, options);
        return workspace.JudgeLoaded(options);
    }
}
