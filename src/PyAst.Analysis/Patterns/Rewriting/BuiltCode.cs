using System.Runtime.CompilerServices;

namespace PyAst.Analysis.Patterns;

/// <summary>What <see cref="Code"/> knows of the nodes that it built, for the rewrite that they may go into.</summary>
/// <param name="Text">Their template.</param>
/// <param name="Names">The dotted names that it takes from outside.</param>
internal sealed record BuiltCode(TemplateText Text, List<Expr> Names)
{
    private static readonly ConditionalWeakTable<PythonNode, BuiltCode> ByNode = new();

    /// <summary>Describes what a replacement function has given.</summary>
    public static NewCode Gather(PythonNode[] nodes, MatchedCode old)
    {
        HashSet<BuiltCode> found = [];
        HashSet<PythonNode> seen = [];
        var pending = new Stack<PythonNode>(nodes);
        while (pending.Count > 0)
        {
            PythonNode node = pending.Pop();
            if (old.Holds(node) || !seen.Add(node))
                continue;
            if (ByNode.TryGetValue(node, out BuiltCode? built))
                found.Add(built);
            foreach (PythonNode child in Ast.IterChildNodes(node))
                pending.Push(child);
        }

        return new NewCode(nodes, [.. found.Select(built => built.Text)], [.. found.SelectMany(built => built.Names)]);
    }

    public void Mark(PythonNode node) => ByNode.GetValue(node, _ => this);
}
