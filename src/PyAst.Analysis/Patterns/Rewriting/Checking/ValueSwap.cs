using PyAst.Analysis.Scopes;

namespace PyAst.Analysis.Patterns;

/// <summary>
/// The shortest check, for the commonest rewrite: plain expressions take the place of values, nothing in either opens a
/// scope around captured code or binds a name outside itself, and the file binds none of the templates' names and
/// declares no new one. No model can then differ, so only the new expressions are given to the checker.
/// </summary>
internal static class ValueSwap
{
    public static bool MayBe(SemanticModel model, MatchedCode old, CodeMatch[] matches) =>
        !old.HasAssignmentExpression && old.TiedToFrames.TrueForAll(node => node is Expr.Call or Expr.Attribute)
        && matches.Select(match => match.Template).Distinct().All(template =>
            template is { IsPlain: true, HasScopes: false }
            && template.Snippet.Nodes.TrueForAll(node => node is not Expr.Name name || IsUnbound(name.Id, model)));

    /// <returns>False if it takes a longer check to tell.</returns>
    public static bool IsSound(SemanticModel model, RewriteAttempt attempt, MatchedCode old, Blame blame)
    {
        if (!PlainCode.HasSoundShape(attempt) || !PlainCode.HasPlainText(attempt, old)
            || Array.Exists(attempt.Done, plan => plan.HasMeanings)
                || DocstringCheck.Examine(attempt, old, blame).Any())
        {
            return false;
        }

        Stmt[] values =
        [
            .. attempt.Done.Where(plan => plan.Outer is null).Select(plan => new Stmt.Expr((Expr)plan.Result![0])),
        ];
        var code = new Mod.Module(values, []);
        return !ReadsDeclaredName(code, model, old) && Compiler.Examine(code, null, null).Errors is [];
    }

    /// <summary>A name may not be read before its <c>global</c> or <c>nonlocal</c>.</summary>
    private static bool ReadsDeclaredName(Mod.Module code, SemanticModel model, MatchedCode old)
    {
        HashSet<string> declared = [.. model.Table.Declarations.Select(site => site.Symbol.Name.Text)];
        return declared.Count > 0 && code.Descendants<Expr.Name>()
            .Any(name => !old.Holds(name) && (declared.Contains(name.Id) || name.Id is ['_', '_', ..]));
    }

    /// <summary>A name with two underscores may be mangled, or be one that Python binds.</summary>
    private static bool IsUnbound(string name, SemanticModel model) => name is not ("super" or ['_', '_', ..])
        && model.Table.OnlyBindingOf(name) == Spelling.NeverBound
        && !(BuiltIns.Contains(name) && model.Stars.MayBind(name));
}
