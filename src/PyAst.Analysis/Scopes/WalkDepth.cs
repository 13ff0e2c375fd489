using System.Runtime.CompilerServices;

namespace PyAst.Analysis.Scopes;

/// <summary>The depth of a recursive walk, so that it asks for stack only at every sixteenth level.</summary>
internal struct WalkDepth
{
    private int _levels;

    /// <summary>Goes one level down, and says whether this thread has room for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Enter() => (++_levels & 15) != 0 || StackGuard.HasRoom;

    public void Leave() => _levels--;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void ContinueOnNewStack<TWalker, TNode>(TWalker walker, TNode node, Action<TWalker, TNode> visit)
        where TNode : PythonNode => StackGuard.RunOnNewStack(node, () =>
        {
            visit(walker, node);
            return true;
        });
}
