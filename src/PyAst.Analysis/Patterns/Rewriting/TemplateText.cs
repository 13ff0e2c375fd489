namespace PyAst.Analysis.Patterns;

/// <summary>Makes the copies of a template's tree that are filled, with as much of its own text as it means.</summary>
/// <remarks>
/// Plain new code takes the layout of the code that it replaces. So a template's text is kept only where it says more
/// than its tree: all of it if it has comments or line breaks of its own, and else literals such as <c>0o644</c>.
/// </remarks>
internal sealed class TemplateText
{
    private readonly Snippet _template;
    private readonly bool _hasLayout, _hasSpelling;

    public TemplateText(Snippet template)
    {
        _template = template;
        ParsedSource source = template.Source;
        _hasLayout = template.Body is [var first, ..] && (source.Comments.Count > 0 || source.Tokens.Any(token =>
            token.Kind == PythonTokenKind.Nl && token.Lineno >= first.Lineno
                && token.Lineno < template.Body[^1].EndLineno));
        _hasSpelling = Literals(template.Body).Any(literal => IsSpelt(literal, source));
    }

    public static Stmt[] Plain(Snippet template) => WithoutPositions(new Mod.Module(template.Body, []).Clone()).Body;

    /// <summary>In a file, a template's positions would be taken for those of the file's own nodes.</summary>
    public static T WithoutPositions<T>(T tree)
        where T : PythonNode
    {
        foreach (PythonNode node in Ast.Walk(tree))
        {
            foreach (FieldDescriptor attribute in node.Descriptor.Attributes)
                attribute.SetValue(node, null);
        }

        return tree;
    }

    public Stmt[] CopyInto(ParsedSource file)
    {
        if (!_hasLayout && !_hasSpelling)
            return Plain(_template);

        ParsedSource copy = _template.Parse();
        Stmt[] body = _template.BodyOf(copy);
        IEnumerable<PythonNode> kept = !_hasLayout ? Literals(body).Where(literal => IsSpelt(literal, copy))
            : _template.Expression is null ? body
            : [((Stmt.Expr)body[0]).Value];
        foreach (PythonNode node in kept)
            file.Adopt(node, copy, restyle: true);
        WithoutPositions(copy.Root);
        return body;
    }

    private static IEnumerable<PythonNode> Literals(IEnumerable<PythonNode> nodes) => nodes.SelectMany(node =>
        node is Expr.Constant or Expr.JoinedStr or Expr.TemplateStr ? [node] : Literals(Ast.IterChildNodes(node)));

    private static bool IsSpelt(PythonNode literal, ParsedSource source) =>
        source.GetText(literal).Replace('"', '\'') != literal.Unparse().Replace('"', '\'');
}
