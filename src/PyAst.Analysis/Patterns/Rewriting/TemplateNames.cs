using PyAst.Analysis.Imports;

namespace PyAst.Analysis.Patterns;

/// <summary>A dotted name that a template takes from outside.</summary>
/// <param name="Name">The name.</param>
/// <param name="Import">The rule's import that provides it, if any.</param>
/// <param name="IsCalled">Whether the template calls or subscripts it, which shows it to be no module.</param>
internal sealed record TemplateName(DottedName Name, ImportName? Import, bool IsCalled);

/// <summary>
/// The names that a rule's new code takes from outside, and the imports that the rule gives for them.
/// </summary>
internal sealed class TemplateNames
{
    /// <param name="template">The template; null for a function.</param>
    /// <param name="imports">The rule's imports.</param>
    /// <exception cref="PatternException">An import is neither a dotted name nor an import statement.</exception>
    public TemplateNames(Snippet? template, string[] imports)
    {
        DottedName[] names = template is null ? [] : FreeNames(template);
        ImportName[] given = [.. imports.SelectMany(text => Read(text, names))];
        HashSet<string?> called =
        [
            .. (template?.Nodes ?? [])
                .Select(node => DottedName.Of((node as Expr.Call)?.Func ?? (node as Expr.Subscript)?.Value)?.Text),
        ];
        ImportName? ImportOf(DottedName name) =>
            given.Where(import => import.Provides(name)).OrderByDescending(one => one.Module.Length).FirstOrDefault();

        Names = Array.ConvertAll(names, name => new TemplateName(name, ImportOf(name), called.Contains(name.Text)));
        OtherImports = [.. given.Except(Names.Select(name => name.Import).OfType<ImportName>())];
    }

    public TemplateName[] Names { get; }

    /// <summary>The imports that no name of the template uses, which are added as they are.</summary>
    public ImportName[] OtherImports { get; }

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
