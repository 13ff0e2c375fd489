namespace PyAst.Analysis.Patterns;

/// <summary>Tells what a hole captures from the places where it stands.</summary>
internal static class HoleKinds
{
    /// <summary>A hole that is named twice has the same code twice: a name if either is, and else items.</summary>
    public static HoleKind Of(Snippet snippet, string name)
    {
        // Nodes come before their children, so each hole is first seen as the whole item that it stands for.
        HoleKind[] kinds =
        [
            .. snippet.Body.Select(statement => (Hole: snippet.RunOf(statement), Kind: HoleKind.Statements))
                .Concat(snippet.Nodes.SelectMany(node => HolesIn(snippet, node)))
                .Where(place => place.Hole?.Name == name)
                .GroupBy(place => place.Hole, (_, places) => places.First().Kind).Distinct(),
        ];
        return kinds is [var only] ? only : kinds.Contains(HoleKind.Name) ? HoleKind.Name : HoleKind.Items;
    }

    private static IEnumerable<(Hole? Hole, HoleKind Kind)> HolesIn(Snippet snippet, PythonNode node)
    {
        if (node is Arguments parameters)
        {
            foreach (Parameter parameter in Items.Of(parameters))
                yield return (snippet.RunOf(parameter), HoleKind.Parameters);
        }

        foreach (FieldDescriptor field in node.Descriptor.Fields)
        {
            object? value = field.GetValue(node);
            foreach (object? item in value as object?[] ?? [value])
            {
                if (snippet.RunOf(item) is { } run)
                    yield return (run, KindOfRun(snippet, node, field, item));
                else if (item is string)
                    yield return (snippet.HoleOf(item), node is Expr.Name ? HoleKind.Expression : HoleKind.Name);
            }
        }
    }

    private static HoleKind KindOfRun(Snippet snippet, PythonNode node, FieldDescriptor field, object? item) =>
        item is Stmt ? HoleKind.Statements
        : Items.HoldsArguments(node, field) ? HoleKind.Arguments
        : item is Expr && node is not Expr.Dict && !snippet.IsSetOrDict(node) ? HoleKind.Expressions
        : HoleKind.Items;
}
