using PyAst.Decoding;
using PyAst.Syntax;
using PyAst.Text;

namespace PyAst.Parsing;

/// <summary>Parses a whole text that should be valid, and turns a fault into the exception that users see.</summary>
internal static class TextParser
{
    /// <exception cref="PythonSyntaxException">The text is not Python.</exception>
    /// <exception cref="AstLimitException">It is too large or too deep.</exception>
    public static Mod Parse(
        string source, ParseMode mode, PythonParseOptions options, List<PythonSyntaxWarning>? warnings = null)
    {
        using var workspace = Workspace.Rent();
        workspace.Load(source, mode, options);
        Outcome outcome = ParseLoaded(workspace, mode, options);
        return NeedsText(outcome, workspace, warnings)
            ? Report(outcome, workspace, source, options, warnings)
            : outcome.Tree!;
    }

    /// <inheritdoc cref="Parse(string, ParseMode, PythonParseOptions, List{PythonSyntaxWarning}?)"/>
    public static Mod Parse(
        ReadOnlySpan<byte> source, ParseMode mode, PythonParseOptions options,
        List<PythonSyntaxWarning>? warnings = null)
    {
        using var workspace = Workspace.Rent();
        SourceEncoding encoding = workspace.Load(source, mode, options, out string? decoded);
        Outcome outcome = ParseLoaded(workspace, mode, options);
        return NeedsText(outcome, workspace, warnings)
            ? Report(outcome, workspace, decoded ?? encoding.Decode(source, options.FileName), options, warnings)
            : outcome.Tree!;
    }

    /// <summary>The tree of a file, or null if it is not valid, without the cost of finding out why.</summary>
    /// <exception cref="PythonSyntaxException">The bytes are not text in their encoding.</exception>
    /// <exception cref="AstLimitException">It is too large or too deep.</exception>
    public static Mod? TryParse(ReadOnlySpan<byte> source, PythonParseOptions options, Workspace workspace)
    {
        workspace.Load(source, ParseMode.Exec, options, out _);
        Mod? tree = workspace.TryParseLoaded(ParseMode.Exec, options);
        if (workspace.Fast.Halt != Halt.None)
            throw TooDeep(workspace.Diagnose(Goal.Module, options));
        return tree is not null && FutureImports.Check(tree) is null ? tree : null;
    }

    /// <summary>The tree of an expression, or null if the text is none or passes a limit.</summary>
    /// <param name="source">The text.</param>
    /// <param name="options">How to parse.</param>
    /// <param name="isUntokenizable">Whether it does not even split into tokens, as when a quote is left open.</param>
    public static Expr? TryParseExpression(string source, PythonParseOptions options, out bool isUntokenizable)
    {
        using var workspace = Workspace.Rent();
        isUntokenizable = false;
        if (source.Length > options.MaxSourceBytes || !workspace.Source.TryLoad(source, endWithNewline: false))
            return null;
        Outcome outcome = workspace.ParseLoaded(ParseMode.Eval, options);
        isUntokenizable = workspace.Tokenizer.Fault is not null;
        return (outcome.Tree as Mod.Expression)?.Body;
    }

    public static PythonSyntaxException Refusal(Fault fault, string source, PythonParseOptions options) =>
        new(new FaultLocator(new SourceLines(source), options.FileName).Locate(fault));

    private static Outcome ParseLoaded(Workspace workspace, ParseMode mode, PythonParseOptions options)
    {
        if (mode is < ParseMode.Exec or > ParseMode.FuncType)
            throw new ArgumentOutOfRangeException(nameof(mode), mode, "There is no such mode.");
        Outcome outcome = workspace.ParseLoaded(mode, options);
        return outcome.Halt == Halt.None ? outcome : throw TooDeep(outcome);
    }

    private static bool NeedsText(Outcome outcome, Workspace workspace, List<PythonSyntaxWarning>? warnings) =>
        outcome.Tree is null || (warnings is not null && workspace.Tokenizer.Warnings.Count > 0);

    private static Mod Report(
        Outcome outcome, Workspace workspace, string source, PythonParseOptions options,
        List<PythonSyntaxWarning>? warnings)
    {
        if (outcome.Tree is null)
            throw Refusal(outcome.Fault!, source, options);
        warnings!.AddRange(
            new FaultLocator(new SourceLines(source), options.FileName).Locate(workspace.Tokenizer.Warnings));
        return outcome.Tree;
    }

    private static AstLimitException TooDeep(Outcome outcome) => new($"The source is {outcome.Fault!.Message}.");
}
