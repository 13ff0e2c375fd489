namespace PyAst.Analysis.Patterns;

/// <summary>Makes the copies of a template's tree that are filled.</summary>
internal static class TemplateText
{
    public static Stmt[] Copy(Snippet template, ParsedSource file) => Copy(template);

    public static Stmt[] Copy(Snippet template) => WithoutPositions(new Mod.Module(template.Body, []).Clone()).Body;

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
}
