using PyAst.Analysis.Patterns;

namespace PyAst.Analysis;

/// <summary>A pattern with what should take its place, checked once and then run on any number of files.</summary>
public sealed class CodeRule
{
    private readonly Template[]? _templates;

    /// <summary>Makes a rule that only finds.</summary>
    public CodeRule(CodePattern pattern)
    {
        ArgumentNullException.ThrowIfNull(pattern);
        Pattern = pattern;
    }

    /// <summary>Makes a rule that replaces each match by a template.</summary>
    /// <param name="pattern">What to find.</param>
    /// <param name="template">The new code, with the pattern's holes. An empty one deletes a statement.</param>
    /// <param name="imports">
    /// What the template needs: each an import statement, or a dotted name. <c>pathlib.Path</c> gives
    /// <c>from pathlib import Path</c> if the template writes <c>Path</c>. An import that the file has is used instead.
    /// </param>
    /// <exception cref="PatternException">The template or an import is wrong.</exception>
    public CodeRule(CodePattern pattern, string template, params string[] imports)
        : this(pattern)
    {
        ArgumentNullException.ThrowIfNull(template);
        ArgumentNullException.ThrowIfNull(imports);
        _templates = Array.ConvertAll(pattern.Alternatives, one => new Template(template, one));
        Names = new TemplateNames(_templates[0].Snippet, imports);
    }

    /// <summary>Makes a rule that replaces each match by what a function gives for it.</summary>
    /// <param name="pattern">What to find.</param>
    /// <param name="replace">
    /// Gives an expression, statements as <c>[a, b]</c>, null to delete a statement, or the match's own node to leave
    /// it.
    /// </param>
    /// <param name="imports">What the new code needs, such as <c>from pathlib import Path</c>.</param>
    /// <exception cref="PatternException">An import is wrong.</exception>
    public CodeRule(CodePattern pattern, Func<CodeMatch, Replacement<PythonNode>> replace, params string[] imports)
        : this(pattern)
    {
        ArgumentNullException.ThrowIfNull(replace);
        ArgumentNullException.ThrowIfNull(imports);
        Function = replace;
        Names = new TemplateNames(null, imports);
    }

    /// <summary>What it finds.</summary>
    public CodePattern Pattern { get; }

    /// <summary>A name for reports, or null.</summary>
    public string? Id { get; set; }

    /// <summary>What to say of a match, or null.</summary>
    public string? Message { get; set; }

    /// <summary>Whether it has a template or a function, and does not only find.</summary>
    public bool Rewrites => Names is not null;

    internal Func<CodeMatch, Replacement<PythonNode>>? Function { get; }

    internal TemplateNames? Names { get; }

    /// <summary>Its id, or without one its pattern.</summary>
    public override string ToString() => Id ?? Pattern.ToString();

    internal Template? TemplateFor(CodePattern alternative) =>
        _templates?[Array.IndexOf(Pattern.Alternatives, alternative)];
}
