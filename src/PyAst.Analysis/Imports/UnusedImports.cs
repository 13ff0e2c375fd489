using System.Text.RegularExpressions;

namespace PyAst.Analysis.Imports;

/// <summary>Removes the imports whose last use an edit has taken away, unless they may serve anything else.</summary>
internal static class UnusedImports
{
    private const int LongestAnnotation = 1000;

    private static readonly Regex Words = new(@"\w+", RegexOptions.CultureInvariant);
    private static readonly Regex KeepMark = new(@"noqa(?!:)|F401|unused-import", RegexOptions.IgnoreCase);

    /// <param name="file">The file, after the edit.</param>
    /// <param name="before">Its model from before the edit.</param>
    /// <param name="candidates">The variables that the replaced code read.</param>
    public static void Remove(ParsedSource file, SemanticModel before, IEnumerable<Variable> candidates)
    {
        List<Variable> unused = [.. candidates.Where(variable => IsPrivateImport(variable, file))];
        if (unused.Count == 0 || (unused = WithoutUses(unused, file, before)).Count == 0)
            return;

        HashSet<int> marked = [.. file.Comments.Where(each => KeepMark.IsMatch(each.Text)).Select(each => each.Lineno)];

        Dictionary<Stmt, Block> blocks = Block.OfImports(file.Root);
        List<Variable> guards = [];
        foreach (ImportedName import in unused.SelectMany(variable => variable.Bindings).Select(b => b.Import!))
        {
            if (!blocks.TryGetValue(import.Statement, out Block? block) || block.IsInTry)
                continue;
            if (marked.Contains(import.Alias.Lineno) || marked.Contains(import.Statement.Lineno))
                continue;
            if (block is { Owner: Stmt.If { Orelse: [] } guard, Statements.Length: 1 }
                && ImportName.AliasesOf(import.Statement).Length == 1
                && DottedName.Of(guard.Test) is { Last: "TYPE_CHECKING" })
            {
                block.Parent!.Remove(guard);
                guards.AddRange(Ast.Walk(guard.Test).Select(before.GetVariable).OfType<Variable>());
            }
            else
            {
                RemoveAlias(import.Statement, import.Alias, block);
            }
        }

        Remove(file, before, guards.Distinct());
    }

    public static void RemoveAlias(Stmt statement, Alias alias, Block block)
    {
        Alias[] others = Array.FindAll(ImportName.AliasesOf(statement), other => other != alias);
        if (others.Length > 0)
            ImportName.SetAliases(statement, others);
        else
            block.Remove(statement);
    }

    /// <summary>
    /// Whether a variable is bound by imports alone, none of which shows that others take it from here.
    /// </summary>
    private static bool IsPrivateImport(Variable variable, ParsedSource file)
    {
        bool isPackage = Path.GetFileNameWithoutExtension(file.FileName) == "__init__";
        bool isPublic = variable.Scope.Kind == ScopeKind.Module ? isPackage : variable.Scope.Kind == ScopeKind.Class;
        return !isPublic && variable.Kind == VariableKind.Defined && variable.Declarations.Count == 0
            && variable.References.All(reference => reference.Kind == ReferenceKind.Read)
            && variable.Bindings.All(binding => binding.Import is { Module: not "__future__" } import
                && import.Alias.Name != import.Alias.Asname);
    }

    private static List<Variable> WithoutUses(List<Variable> variables, ParsedSource file, SemanticModel before)
    {
        HashSet<string> names = [.. variables.Select(variable => variable.Name)], mentioned = [];
        HashSet<Variable> read = [];
        IEnumerable<string> NamesIn(string text) =>
            Words.Matches(text).Cast<Match>().Select(word => word.Value).Where(names.Contains);

        foreach (Expr node in file.Root.Descendants<Expr>())
        {
            if (node is Expr.Name name && names.Contains(name.Id))
            {
                // A node that the model does not know is new, and may mean any variable of its name.
                if (before.GetVariable(name) is { } variable)
                    read.Add(variable);
                else
                    mentioned.Add(name.Id);
            }
            else if (node is Expr.Constant { Value: PyStr { Value: var text } } && NamesIn(text).Any()
                && MayBeCode(text))
            {
                mentioned.UnionWith(NamesIn(text));
            }
        }

        mentioned.UnionWith(file.Comments.Select(comment => comment.Text).Where(IsTypeComment).SelectMany(NamesIn));
        mentioned.UnionWith(
            file.SkippedSpans.SelectMany(span => NamesIn(file.Text.Substring(span.Start, span.Length))));
        return variables.FindAll(variable => !read.Contains(variable) && !mentioned.Contains(variable.Name));
    }

    private static bool IsTypeComment(string comment) =>
        comment.TrimStart('#', ' ').StartsWith("type:", StringComparison.Ordinal);

    /// <summary>Whether a string may be a doctest, or a quoted type as <c>cast</c> takes.</summary>
    private static bool MayBeCode(string text) => text.IndexOf(">>> ", StringComparison.Ordinal) is not -1
        || (text.Length <= LongestAnnotation && ParsedSource.From($"({text}\n)").Errors.Count == 0);
}
