namespace PyAst;

/// <summary>A tree that was built or changed by hand says something that Python cannot.</summary>
public sealed class InvalidTreeException : ArgumentException
{
    internal InvalidTreeException(TreeProblem problem)
        : base(problem.ToString())
    {
        Problem = problem;
    }

    /// <summary>The node at fault, and the reason.</summary>
    public TreeProblem Problem { get; }
}
