using PyAst.Analysis.Imports;

namespace PyAst.Analysis.Patterns;

/// <summary>
/// The names that a rule's new code takes from outside, and the imports that the rule gives for them.
/// </summary>
internal sealed class TemplateNames
{
    private readonly (DottedName Name, ImportName? Import)[] _names;

    /// <summary>The imports that no name of the template uses, which are added as they are.</summary>
    private readonly ImportName[] _others;

    /// <param name="template">The template; null for a function.</param>
    /// <param name="imports">The rule's imports.</param>
    /// <exception cref="PatternException">An import is neither a dotted name nor an import statement.</exception>
    public TemplateNames(Snippet? template, string[] imports)
    {
        DottedName[] names = template is null ? [] : FreeNames(template);
        ImportName[] given = [.. imports.SelectMany(text => Read(text, names))];
        ImportName? ImportOf(DottedName name) =>
            given.Where(import => import.Provides(name)).OrderByDescending(one => one.Module.Length).FirstOrDefault();

        _names = Array.ConvertAll(names, name => (name, ImportOf(name)));
        _others = [.. given.Except(_names.Select(name => name.Import).OfType<ImportName>())];
    }

    /// <summary>Works out how a match's place spells the names, and what must be imported for that.</summary>
    /// <returns>Why the new code cannot be written there, or null.</returns>
    public string? Resolve(PlannedMatch plan, Func<ImportPlan> imports)
    {
        CodeMatch match = plan.Match;
        foreach ((DottedName name, ImportName? given) in _names)
        {
            if ((given is null ? Implied(name, match) : [given]) is [_, ..] choices)
            {
                string full = given?.Qualify(name) ?? name.Text;
                string? spelling = choices.Select(import => imports().Spell(full, import, UseAt(match), plan.Imports))
                    .FirstOrDefault(found => found is not null);
                if (spelling is null)
                    return Shadowed(name.Root);
                if (spelling != name.Text)
                    (plan.Spellings ??= [])[name.Text] = spelling;
            }
            else if (!IsInPattern(name.Root, match.Pattern) && IsShadowed(name.Root, match))
            {
                return Shadowed(name.Root);
            }
        }

        return Array.Find(_others, import => !imports().Require(import, UseAt(match), plan.Imports)) is { } taken
            ? Shadowed(taken.Bound)
            : null;
    }

    private static bool IsShadowed(string name, CodeMatch match)
    {
        bool isBuiltIn = SemanticModel.IsBuiltIn(name);
        if ((!isBuiltIn && !match.Searched.Imports.Binds(name))
            || match.Model.Lookup(name, match.Node) is not { Kind: VariableKind.Defined } variable)
        {
            return false;
        }

        return isBuiltIn
            ? variable.QualifiedName != $"builtins.{name}"
            : !variable.Bindings.Any(binding => binding.Import is not null)
                || (match.Model.Module.Find(name)?.QualifiedName is { } outer && outer != variable.QualifiedName);
    }

    private static string Shadowed(string name) => $"the name '{name}' means something else here";

    private static bool IsInPattern(string name, CodePattern pattern) =>
        pattern.Snippet.BoundNames.Contains(name)
        || (!pattern.FollowsImports && pattern.Snippet.Nodes.Exists(node => (node as Expr.Name)?.Id == name));

    private static Use UseAt(CodeMatch match) => new(match.Node, match.Range.Lineno)
    {
        Working = [.. match.Pattern.Compiled.Names.Select(name => VariableAt(match, name.Register))],
    };

    private static Variable? VariableAt(CodeMatch match, int register)
    {
        var node = (Expr)match.InRegister(register)!;
        while (node is Expr.Attribute attribute)
            node = attribute.Value;
        return match.Model.GetVariable(node);
    }

    /// <summary>
    /// Where the pattern's <c>os.path.join</c> has matched a bare <c>join</c>, the template's <c>os</c> is a module
    /// too,
    /// though the file may not have that name for it.
    /// </summary>
    /// <returns>The imports that would do, first one in the form that the file uses.</returns>
    private static ImportName[] Implied(DottedName name, CodeMatch match)
    {
        foreach ((DottedName own, int register) in match.Pattern.Compiled.Names)
        {
            if (own.Root != name.Root || own.IsSpellingOf((Expr)match.InRegister(register)!))
                continue;
            if (VariableAt(match, register)?.Bindings.FirstOrDefault(b => b.Import is not null)?.Import is { } import
                && DottedName.Extends(import.Module, name.Root))
            {
                int shared = import.Module.Split('.').Zip(name.Parts, string.Equals).TakeWhile(same => same).Count();
                var module = new ImportName(string.Join(".", name.Parts.Take(shared)), null, null);
                return import.Statement is Stmt.ImportFrom && ImportPlan.OtherForm(name.Text, module) is { } member
                    ? [member, module]
                    : [module];
            }
        }

        return [];
    }

    private static DottedName[] FreeNames(Snippet template)
    {
        HashSet<PythonNode> inner =
        [
            .. template.Nodes.OfType<Expr.Attribute>()
                .Where(chain => template.FreeName(chain) is not null).Select(chain => chain.Value),
        ];
        HashSet<string> imported = [.. template.Nodes.OfType<Stmt>().SelectMany(ImportName.AllIn).Select(i => i.Bound)];
        return
        [
            .. template.Nodes.Where(node => !inner.Contains(node)).Select(template.FreeName).OfType<DottedName>()
                .Where(name => !imported.Contains(name.Root)),
        ];
    }

    private static IEnumerable<ImportName> Read(string text, DottedName[] written)
    {
        var snippet = new Snippet(text ?? throw new ArgumentNullException(nameof(text)));
        if (!snippet.Holes.Any() && DottedName.Of(snippet.Expression) is { } name)
            return [FromDotted(name, written)];
        if (snippet.Holes.Any() || snippet.Body is not [Stmt.Import or Stmt.ImportFrom { Names: not [{ Name: "*" }] }])
            throw snippet.Fault("an import is a dotted name, or one import statement with no star and no hole");
        return ImportName.AllIn(snippet.Body[0]);
    }

    /// <summary><c>a.b</c> is a module if the template writes <c>a.b.c</c>, and else a member of <c>a</c>.</summary>
    private static ImportName FromDotted(DottedName name, DottedName[] written)
    {
        if (name.Parts.Length == 1)
            return new ImportName(name.Text, null, null);
        string parent = name.Text[..^(name.Last.Length + 1)];
        if (Array.Find(written, use => DottedName.Extends(use.Text, name.Text)) is not { } full)
            return new ImportName(parent, name.Last, null);

        // A class is told by its capital, or by having the name of its module, like datetime.datetime.
        bool isModule = full.Parts.Length > name.Parts.Length && !char.IsUpper(name.Last[0]) && parent != name.Last;
        return new ImportName(isModule ? name.Text : parent, null, null);
    }
}
