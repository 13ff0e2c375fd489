using PyAst.Parsing;
using PyAst.Syntax;
using PyAst.Text;
using PyAst.Tokenizing;

namespace PyAst.Recovery;

/// <summary>What is made of a broken file.</summary>
/// <param name="Tree">A valid tree.</param>
/// <param name="Problems">The errors and warnings.</param>
/// <param name="Tokens">Tokens for the whole text, in order.</param>
internal sealed record Recovered(Mod.Module Tree, Problems Problems, ArraySegment<Token> Tokens);

/// <summary>
/// Splits a broken file into lines, and builds a tree of its intact statements and what the others say.
/// </summary>
internal static class Recoverer
{
    /// <param name="workspace">
    /// Has just failed to parse the file, and has noted the statements that it finished.
    /// </param>
    /// <param name="official">The error that it found.</param>
    /// <param name="options">The caller's options.</param>
    public static Recovered Recover(Workspace workspace, Fault official, PythonParseOptions options)
    {
        Tokenizer tokenizer = workspace.Tokenizer;
        var problems = new Problems(official);
        problems.Warnings.AddRange(tokenizer.Warnings);
        var intact = new IntactStatements(workspace, options);
        var splitter = new LineSplitter(tokenizer, workspace.Source, problems);
        var lines = new LineCursor(splitter.Split(TokenizerSettings.For(options), intact), tokenizer.Tokens);
        intact.Reconcile();

        var reader = new LineReader(new RangeParser(workspace, options, problems), problems);
        var tree = new Mod.Module(
            new BlockAssembler(lines, intact, reader, problems).ReadModule(), [.. tokenizer.TypeIgnores]);
        DropBadFutureImports(tree, problems);
        problems.IncludeOfficial();
        problems.Warnings.AddRange(tokenizer.Warnings);
        return new Recovered(tree, problems, Merge(tokenizer, splitter.Skipped));
    }

    private static void DropBadFutureImports(Mod.Module module, Problems problems)
    {
        HashSet<Stmt> bad = [];
        foreach ((Stmt import, Fault fault) in FutureImports.Check(module) ?? [])
        {
            if (bad.Add(import))
                problems.Skip(fault, import.Range);
            else
                problems.Add(fault);
        }

        module.Body = Array.FindAll(module.Body, statement => !bad.Contains(statement));
    }

    private static ArraySegment<Token> Merge(Tokenizer tokenizer, List<Token> skipped)
    {
        var tokens = new ArraySegment<Token>(tokenizer.Tokens, 0, tokenizer.Count);
        return skipped.Count == 0 ? tokens : new([.. tokens.Concat(skipped).OrderBy(token => token.Start)]);
    }
}
