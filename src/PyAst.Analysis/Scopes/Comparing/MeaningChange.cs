namespace PyAst.Analysis.Scopes;

/// <summary>A name that stands both before and after a change to a tree, and would no longer mean the same.</summary>
/// <param name="Node">The name's node.</param>
/// <param name="Reason">What would become of it, in words for the user.</param>
/// <param name="Causes">The nodes of the bindings that have come, gone or moved, and so brought that about.</param>
internal sealed record MeaningChange(PythonNode Node, string Reason, IReadOnlyList<PythonNode> Causes);
