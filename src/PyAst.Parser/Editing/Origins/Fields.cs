namespace PyAst.Editing;

/// <summary>Reads the fields of nodes of any kind.</summary>
internal static class Fields
{
    private static readonly FieldDescriptor[][] ByKind = Array.ConvertAll(
        PythonSchema.Nodes, kind => kind.Fields.Where(field => field.Name != "ctx").ToArray());

    /// <summary>The fields that show in the text: all but the context, which follows from a node's place.</summary>
    public static FieldDescriptor[] Of(PythonNode node) => ByKind[(int)node.NodeKind];

    /// <summary>Compares the values of a field that holds no nodes.</summary>
    public static bool AreEqual(object? left, object? right) => left == right || left switch
    {
        string text => text == right as string,
        PyValue value => value.StrictlyEquals(right as PyValue),
        Cmpop[] operators => right is Cmpop[] others && operators.SequenceEqual(others),
        string[] names => right is string[] others && names.SequenceEqual(others),
        _ => Equals(left, right),
    };

    public static string? TypeCommentOf(PythonNode? node) => node switch
    {
        Stmt.Assign statement => statement.TypeComment,
        IFunctionDef statement => statement.TypeComment,
        Stmt.For statement => statement.TypeComment,
        Stmt.AsyncFor statement => statement.TypeComment,
        Stmt.With statement => statement.TypeComment,
        Stmt.AsyncWith statement => statement.TypeComment,
        _ => null,
    };

    /// <exception cref="InvalidTreeException">A field or an item is null that may not be.</exception>
    public static void RefuseNulls(PythonNode node)
    {
        foreach (FieldDescriptor field in Of(node))
        {
            bool missing = field.GetValue(node) switch
            {
                null => field.IsSequence || !(field.IsOptional || field.Name == "str"),
                object?[] items => !field.IsOptional && Array.IndexOf(items, null) >= 0,
                _ => false,
            };
            if (missing)
                throw new InvalidTreeException(new TreeProblem(node, $"field '{field.Name}' has a null"));
        }
    }
}
