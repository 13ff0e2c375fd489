namespace PyAst.Analysis.Scopes;

/// <summary>When a variable holds what the tree's own bindings gave it.</summary>
internal static class Lifetimes
{
    /// <summary>
    /// Whether a read finds the variable bound. A function is taken to run after the scope around it has.
    /// </summary>
    public static bool IsBoundAt(Reference read, Variable variable) =>
        (read.Variable == variable && read.FollowsBinding)
        || (variable.IsAlwaysBound && read.Scope.DeferredDepth > variable.Scope.Depth);

    /// <summary>
    /// An <c>import *</c> that may run after a global's first binding, and so replace its value; or null.
    /// </summary>
    public static Alias? FindLaterStar(Variable variable) =>
        variable.Scope.Parent is null && variable.Scope.Model.Table.LastStar is var (star, bindingsBefore)
        && (variable.FirstBinding < bindingsBefore || !variable.IsAlwaysBound)
            ? star
            : null;
}
