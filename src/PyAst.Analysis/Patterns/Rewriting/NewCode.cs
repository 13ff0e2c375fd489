namespace PyAst.Analysis.Patterns;

/// <summary>What is to take the place of a match.</summary>
/// <param name="Nodes">One expression, or any number of statements or clauses. Captured nodes are within them.</param>
/// <param name="Texts">The templates that they were made of.</param>
/// <param name="Names">The dotted names that those templates take from outside, as they stand in the nodes.</param>
internal sealed record NewCode(PythonNode[] Nodes, IReadOnlyList<TemplateText> Texts, IReadOnlyList<Expr> Names);
