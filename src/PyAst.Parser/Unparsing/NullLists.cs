namespace PyAst.Unparsing;

/// <summary>Finds an array that is null, before anything asks for its length.</summary>
internal static class NullLists
{
    private static readonly FieldDescriptor[][] ByKind = Array.ConvertAll(
        PythonSchema.Nodes, kind => kind.Fields.Where(field => field.IsSequence).ToArray());

    /// <exception cref="InvalidTreeException">One of the node's arrays is null.</exception>
    public static void Refuse(PythonNode node, NodeKind kind)
    {
        foreach (FieldDescriptor field in ByKind[(int)kind])
        {
            if (field.GetValue(node) is null)
                throw new InvalidTreeException(new TreeProblem(node, $"field '{field.Name}' is null, not an array"));
        }
    }
}
