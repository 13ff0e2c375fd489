using PyAst.Syntax;

namespace PyAst.Analysis.Patterns;

/// <summary>Puts a docstring that a run has captured back at the head of its body.</summary>
internal static class KeptDocstrings
{
    /// <summary>For new statements that take the place of the first ones of a body.</summary>
    public static Stmt[] PutFirst(CodeMatch match, Stmt[] block) =>
        Docstrings.BodyOf(match.Site.Parent?.Node) is [var first, ..] && first == match.Node
            ? PutFirst(first, block, match)
            : block;

    /// <summary>For a new definition that takes the place of an old one.</summary>
    public static void PutFirst(PythonNode old, PythonNode heir, CodeMatch match)
    {
        if (Docstrings.BodyOf(old) is [var first, ..] && StatementBlock.Of(heir) is [var body])
            body.Statements = PutFirst(first, body.Statements, match);
    }

    private static Stmt[] PutFirst(Stmt docstring, Stmt[] block, CodeMatch match)
    {
        if (!Docstrings.IsString(docstring) || block.FirstOrDefault() == docstring)
            return block;
        HashSet<PythonNode> captured = Replacer.Captured(match, match.Pattern.Holes);
        bool isTaken = false;

        Stmt[] Without(Stmt[] statements)
        {
            IEnumerable<Stmt> made = statements.Where(one => !captured.Contains(one) && !one.Range.IsComplete);
            foreach (StatementBlock inner in made.SelectMany(StatementBlock.Of))
            {
                if (Without(inner.Statements) is var rest && rest != inner.Statements)
                    inner.Statements = rest is [] && inner.IsRequired ? [new Stmt.Pass()] : rest;
            }

            if (Array.IndexOf(statements, docstring) < 0)
                return statements;
            isTaken = true;
            return Array.FindAll(statements, statement => statement != docstring);
        }

        Stmt[] others = Without(block);
        return !isTaken ? block
            : Docstrings.Find(block) is not null && !captured.Contains(block[0])
                ? throw new UnfitException("it has a docstring, and the new code brings another")
            : [docstring, .. others];
    }
}
