namespace PyAst.Analysis.Patterns;

/// <summary>A copy of a template's tree, to be filled.</summary>
/// <param name="Body">Its statements, with no positions.</param>
/// <param name="Source">The copy of the template's source that they are of; null if its text is not needed.</param>
/// <param name="Spelt">The nodes that are to be written as they are in that source.</param>
internal sealed record TemplateCopy(Stmt[] Body, ParsedSource? Source, PythonNode[] Spelt);

/// <summary>Makes the copies of a template's tree that are filled, with as much of its own text as it means.</summary>
/// <remarks>
/// Plain new code takes the layout of the code that it replaces. So a template's text is kept only where it says more
/// than its tree: all of it if it has comments or line breaks of its own, and else literals such as <c>0o644</c>.
/// </remarks>
internal sealed class TemplateText
{
    private readonly bool _hasLayout;

    /// <summary>Which of the template's literals are not written as <c>Unparse</c> would; empty if none.</summary>
    private readonly bool[] _isSpelt;

    private readonly Mod.Module _plain;

    public TemplateText(Snippet template)
    {
        Snippet = template;
        ParsedSource source = template.Source;
        _hasLayout = template.Body is [var first, ..] && (source.Comments.Count > 0 || source.Tokens.Any(token =>
            token.Kind == PythonTokenKind.Nl && token.Lineno >= first.Lineno
                && token.Lineno < template.Body[^1].EndLineno));
        bool[] isSpelt = [.. Literals(template.Body).Select(literal => IsSpelt(literal, source))];
        _isSpelt = Array.IndexOf(isSpelt, true) < 0 ? [] : isSpelt;
        _plain = WithoutPositions(new Mod.Module(template.Body, []).Clone());
    }

    public Snippet Snippet { get; }

    /// <summary>The oldest Python that has the template's own syntax.</summary>
    public Version LowestVersion => field ??= Compiler.GetLowestVersion(Snippet.Source);

    public TemplateCopy Copy()
    {
        if (!_hasLayout && _isSpelt is [])
            return new TemplateCopy(Array.ConvertAll(_plain.Body, statement => statement.Clone()), null, []);

        ParsedSource copy = Snippet.Source.Clone();
        Stmt[] body = Snippet.BodyOf(copy);
        PythonNode[] spelt = !_hasLayout ? [.. Literals(body).Where((_, index) => _isSpelt[index])]
            : Snippet.Clause is not null ? [ClauseFrame.ClauseOf(body)!]
            : Snippet.Expression is null ? [.. body]
            : [((Stmt.Expr)body[0]).Value];
        WithoutPositions(copy.Root);
        return new TemplateCopy(body, copy, spelt);
    }

    /// <summary>In a file, a template's positions would be taken for those of the file's own nodes.</summary>
    private static Mod.Module WithoutPositions(Mod.Module tree)
    {
        foreach (PythonNode node in Ast.Walk(tree))
        {
            foreach (FieldDescriptor attribute in node.Descriptor.Attributes)
                attribute.SetValue(node, null);
        }

        return tree;
    }

    private static IEnumerable<PythonNode> Literals(IEnumerable<PythonNode> nodes) => nodes.SelectMany(node =>
        node is Expr.Constant or Expr.JoinedStr or Expr.TemplateStr ? [node] : Literals(Ast.IterChildNodes(node)));

    private static bool IsSpelt(PythonNode literal, ParsedSource source) =>
        source.GetText(literal).Replace('"', '\'') != literal.Unparse().Replace('"', '\'');
}
