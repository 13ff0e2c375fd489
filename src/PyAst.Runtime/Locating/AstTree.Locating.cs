using PyAst.Walking;

namespace PyAst;

public static partial class AstTree
{
    /// <summary>The position of a node of any class: <see cref="SourceRange.None"/> if its class has none.</summary>
    public static SourceRange GetRange(this AstNode node)
    {
        ArgumentNullException.ThrowIfNull(node);
        return node.Location;
    }

    /// <summary>Gives a node the position of another, like <c>ast.copy_location</c>.</summary>
    /// <remarks>Only what both classes declare is copied. A missing end is copied; a missing start is not.</remarks>
    /// <returns><paramref name="newNode"/>.</returns>
    public static T CopyLocation<T>(this T newNode, AstNode oldNode)
        where T : AstNode
    {
        ArgumentNullException.ThrowIfNull(newNode);
        ArgumentNullException.ThrowIfNull(oldNode);
        SourceRange before = newNode.Location;
        SourceRange copied = oldNode.Descriptor.Overlay(before, oldNode.Location)
            .Or(new SourceRange(before.Lineno, before.ColOffset, SourceRange.Missing, SourceRange.Missing));
        newNode.Location = newNode.Descriptor.Overlay(before, copied);
        return newNode;
    }

    /// <summary>
    /// Sets each missing line and column in a tree to its parent's, like <c>ast.fix_missing_locations</c>. At the
    /// root that is line 1, column 0.
    /// </summary>
    /// <returns><paramref name="node"/>.</returns>
    public static T FixMissingLocations<T>(this T node)
        where T : AstNode
    {
        ArgumentNullException.ThrowIfNull(node);
        var guard = new CycleGuard(node);
        var pending = new NodeCollector();
        var inherited = new Stack<SourceRange>();
        pending.Add(node);
        inherited.Push(new SourceRange(1, 0, 1, 0));
        while (pending.Count > 0)
        {
            AstNode next = pending.Pop();
            SourceRange range = next.Location.Or(inherited.Pop());
            if (range != next.Location)
                next.Location = next.Descriptor.Overlay(next.Location, range);

            guard.Step(pending.PushChildren(next));
            while (inherited.Count < pending.Count)
                inherited.Push(range);
        }
        return node;
    }

    /// <summary>Moves a tree down by <paramref name="n"/> lines, like <c>ast.increment_lineno</c>.</summary>
    /// <remarks>
    /// A plain field <c>int lineno</c> moves too. A missing line counts as 0, unless the schema makes it optional.
    /// </remarks>
    /// <returns><paramref name="node"/>.</returns>
    public static T IncrementLineno<T>(this T node, int n = 1)
        where T : AstNode
    {
        ArgumentNullException.ThrowIfNull(node);
        // Found only on the way, a cycle would leave its nodes moved many times.
        DistinctWalk.ThrowIfCyclic(node, includeAttributes: false);
        foreach (AstNode each in node.Walk())
        {
            foreach (FieldDescriptor slot in each.Descriptor.Slots)
            {
                if (slot is not { Kind: FieldKind.Int, IsSequence: false, Name: "lineno" or "end_lineno" })
                    continue;
                if (((int?)slot.Get(each) ?? (slot.IsOptional ? null : 0)) is int line)
                    slot.Set(each, line + n);
            }
        }
        return node;
    }

    /// <summary>The innermost node whose range holds a position, or null.</summary>
    /// <param name="node">The tree. All of it is searched, since a child may lie outside its parent's range.</param>
    /// <param name="lineno">The line, from 1.</param>
    /// <param name="colOffset">The column, in UTF-8 bytes from 0.</param>
    public static AstNode? NodeAt(this AstNode node, int lineno, int colOffset)
    {
        AstNode? best = null;
        foreach (AstNode each in node.Walk())
        {
            if (each.Location.Contains(lineno, colOffset) && (best is null || !IsWider(each.Location, best.Location)))
                best = each;
        }
        return best;
    }

    /// <summary>Of two ranges around one position, whether the first starts earlier, or else ends later.</summary>
    private static bool IsWider(SourceRange range, SourceRange other) =>
        (other.Lineno, other.ColOffset, range.EndLineno, range.EndColOffset)
            .CompareTo((range.Lineno, range.ColOffset, other.EndLineno, other.EndColOffset)) > 0;
}
