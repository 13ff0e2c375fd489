using System.Text.RegularExpressions;
using PyAst.Checking;
using PyAst.Outlines;
using PyAst.Syntax;
using PyAst.Text;

namespace PyAst.JudgeDriver;

/// <summary>Holds the verdict and the outline to the answers of a whole parse, and throws where they differ.</summary>
/// <param name="text">A module's source, unless it comes as bytes.</param>
/// <param name="bytes">The source as a file.</param>
/// <param name="options">How to parse.</param>
internal sealed class Shortcuts(string? text, byte[]? bytes, PythonParseOptions options)
{
    /// <returns>How many bodies the outline skipped.</returns>
    public int Verify(params string[] words)
    {
        Mod.Module? tree = null;
        IReadOnlyList<PythonSyntaxWarning> warnings = [];
        string? error = ErrorOf(() => tree = bytes is null
            ? Ast.ParseWithWarnings(text!, out warnings, options)
            : Ast.ParseWithWarnings(bytes, out warnings, options));

        SyntaxCheck check = bytes is null ? SyntaxCheck.Of(text!, options) : SyntaxCheck.Of(bytes, options);
        bool isValid = bytes is null ? SyntaxCheck.IsValid(text!, options) : SyntaxCheck.IsValid(bytes, options);
        Require(isValid == (error is null) && Show(check.Error) == error, "the verdict");
        Require(string.Join('\n', check.Warnings) == string.Join('\n', warnings), "the warnings");

        ModuleOutline? outline = null;
        string? outlineError = ErrorOf(() => outline = bytes is null
            ? ModuleOutline.Parse(text!, words, options)
            : ModuleOutline.Parse(bytes, words, options));
        Require(outlineError == error || outline is { IsComplete: false }, "the outline's error");
        return tree is null || options.Optimize > 0 ? 0 : Compare(outline!, tree, words);
    }

    private static string? Show(PythonSyntaxError? error) =>
        error is { IsLimit: true } ? error.Message : error?.ToDisplayString();

    private static string? ErrorOf(Action parse)
    {
        try
        {
            parse();
            return null;
        }
        catch (Exception refusal) when (refusal is PythonSyntaxException or AstLimitException)
        {
            return Show((refusal as PythonSyntaxException)?.Error) ?? refusal.Message;
        }
    }

    /// <summary>Cuts from the whole tree what the outline skipped. The two must then be the same.</summary>
    private int Compare(ModuleOutline outline, Mod.Module tree, string[] words)
    {
        var functions = tree.Descendants<Stmt>().Where(node => node is IFunctionDef).ToDictionary(node => node.Range);
        Stmt[] cut = [.. outline.Root.Descendants<Stmt>().Where(node => node is IFunctionDef { Body: [.., var last] }
            && ModuleOutline.IsSkipped(last))];
        SourceLines? lines = cut is [] ? null : bytes is null ? new(text!) : ParsedSource.From(bytes).Lines;
        foreach (Stmt function in cut)
        {
            Require(functions.TryGetValue(function.Range, out Stmt? twin), "a function's place");
            Stmt[] kept = ((IFunctionDef)function).Body, body = ((IFunctionDef)twin!).Body;
            Require(kept.Length <= 2 && (kept.Length == 2 || Docstrings.Find(body) is null), "a docstring");
            SourceSpan span = lines!.SpanOf(kept[^1].Range);
            string skipped = lines.Text.Substring(span.Start, span.Length);
            Require(!words.Any(word => Regex.IsMatch(skipped, $@"\b{word}\b")), "the bodies with a word");
            ((IFunctionDef)twin).Body = [.. body.Take(kept.Length - 1), kept[^1]];
        }

        Require(outline.IsComplete == (cut.Length == 0), "whether the outline is complete");
        if (!outline.IsComplete)
            tree.TypeIgnores = [.. tree.TypeIgnores.Where(all => outline.Root.TypeIgnores.Any(Is(all)))];
        Require(Ast.Compare(tree, outline.Root, compareAttributes: true), "the outline's tree");
        return cut.Length;

        static Func<TypeIgnore, bool> Is(TypeIgnore one) => other => Ast.Compare(one, other);
    }

    private void Require(bool holds, string what)
    {
        if (!holds)
            throw new InvalidOperationException($"A shortcut differs from a whole parse in {what}:\n{text}");
    }
}
