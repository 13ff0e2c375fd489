using PyAst.Validation;

namespace PyAst;

public static partial class Ast
{
    /// <summary>Finds what Python's <c>compile()</c> would refuse in the shape of a hand-built tree.</summary>
    /// <param name="node">A whole tree, or any part of one.</param>
    /// <returns>
    /// Each wrong context, empty body, pair of uneven lists, null child, backward range or cycle, parents first.
    /// The list is empty for a sound tree.
    /// </returns>
    /// <remarks>
    /// Positions may be missing. Rules of scope and placement, such as <c>return</c> outside a function, are not
    /// checked.
    /// </remarks>
    public static IReadOnlyList<TreeProblem> Validate(this PythonNode node)
    {
        ArgumentNullException.ThrowIfNull(node);
        return Validator.Validate(node);
    }
}
