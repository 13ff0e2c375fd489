namespace PyAst.Analysis.Checks;

/// <summary>The <c>from __future__</c> imports that open a tree, which are the only ones allowed.</summary>
internal sealed class Futures
{
    public const string Module = "__future__";

    public Futures(PythonNode tree)
    {
        Stmt[] body = tree switch { Mod.Module module => module.Body, Mod.Interactive input => input.Body, _ => [] };
        int index = body is [Stmt.Expr { Value: Expr.Constant { Value: PyStr } }, ..] ? 1 : 0;
        for (; index < body.Length && IsFutureImport(body[index]); index++)
            Statements.Add((Stmt.ImportFrom)body[index]);
        QuotesAnnotations = Has("annotations");
    }

    public HashSet<Stmt.ImportFrom> Statements { get; } = [];

    /// <summary>Whether annotations are kept as text, and not compiled.</summary>
    public bool QuotesAnnotations { get; }

    public static bool IsFutureImport(Stmt node) => node is Stmt.ImportFrom { Module: Module, Level: 0 or null };

    public bool Has(string feature) => Statements.Any(import => import.Names.Any(alias => alias.Name == feature));

    /// <summary>For a tree that no parser has seen: has the parser say which of its features are unknown.</summary>
    public void CheckFeatures(Findings findings)
    {
        foreach (Stmt.ImportFrom import in Statements)
        {
            foreach (Alias feature in import.Names)
            {
                string text = $"{(import.IsLazy is 0 or null ? "" : "lazy ")}from {Module} import {feature.Name}";
                if (ParsedSource.From(text).Errors is [{ } error, ..])
                    findings.Refuse(feature, error.Message);
            }
        }
    }
}
