using System.Runtime.CompilerServices;

namespace PyAst.Editing;

/// <summary>
/// A source's tree as it was parsed. The caller's nodes may have changed since, so each has a twin from a second parse
/// that nobody else sees. Both are numbered in walk order, and the rest of this folder calls that number an origin.
/// </summary>
internal sealed class Baseline(PythonNode[] nodes, Mod.Module pristine)
{
    public const int None = -1;

    public PythonNode[] Nodes { get; } = nodes;

    public PythonNode[] Twins { get; } = [.. Ast.Walk(pristine)];

    private Family Links => LazyInitializer.EnsureInitialized(ref field!, () => new Family(Twins))!;

    private Dictionary<PythonNode, int> Origins => LazyInitializer.EnsureInitialized(ref field!, Number)!;

    /// <summary>The number of a parsed node or of its twin, or <see cref="None"/>.</summary>
    public int OriginOf(PythonNode node) => Origins.TryGetValue(node, out int origin) ? origin : None;

    public int ParentOf(int origin) => Links.Parents[origin];

    public IEnumerable<int> ChildrenOf(int origin) =>
        Enumerable.Range(Links.FirstChildren[origin], Links.FirstChildren[origin + 1] - Links.FirstChildren[origin]);

    /// <summary>Whether a node is a piece of an f-string or t-string, whose text means nothing outside it.</summary>
    public bool IsStringPart(int origin) => origin > 0 && Twins[ParentOf(origin)] switch
    {
        Expr.JoinedStr or Expr.TemplateStr => true,
        Expr.FormattedValue field => field.FormatSpec == Twins[origin],
        Expr.Interpolation field => field.FormatSpec == Twins[origin],
        _ => false,
    };

    /// <summary>The nodes of which a field has been set to something else. Positions do not count.</summary>
    public List<Change> FindChanges()
    {
        List<Change> changes = [];
        int nextChild = 1;
        for (int origin = 0; origin < Nodes.Length; origin++)
        {
            if (CountChangedFields(Nodes[origin], Twins[origin], ref nextChild) is > 0 and int count)
                changes.Add(new Change(origin, count));
        }

        return changes;
    }

    private int CountChangedFields(PythonNode node, PythonNode twin, ref int nextChild)
    {
        // These are most of any tree, and descriptors are slower than properties.
        switch (node)
        {
            case Expr.Name name:
                return name.Id == ((Expr.Name)twin).Id ? 0 : 1;
            case Expr.Constant constant:
                return constant.Kind == ((Expr.Constant)twin).Kind
                    && ((Expr.Constant)twin).Value.StrictlyEquals(constant.Value) ? 0 : 1;
            case Expr.Attribute attribute:
                return (attribute.Value == Nodes[nextChild++] ? 0 : 1)
                    + (attribute.Attr == ((Expr.Attribute)twin).Attr ? 0 : 1);
        }

        int count = 0;
        foreach (FieldDescriptor field in Fields.Of(node))
        {
            object? now = field.GetValue(node), before = field.GetValue(twin);
            bool same;
            if (field.Kind != FieldKind.Node)
            {
                same = Fields.AreEqual(now, before);
            }
            else if (!field.IsSequence)
            {
                same = now == (before is null ? null : Nodes[nextChild++]);
            }
            else
            {
                // The field's type is known, and a checked cast of an array is slow.
                object?[]? items = Unsafe.As<object?[]?>(now);
                object?[] old = Unsafe.As<object?[]>(before!);
                same = items?.Length == old.Length;
                for (int index = 0; index < old.Length; index++)
                {
                    PythonNode? child = old[index] is null ? null : Nodes[nextChild++];
                    same = same && items![index] == child;
                }
            }

            count += same ? 0 : 1;
        }

        return count;
    }

    private Dictionary<PythonNode, int> Number()
    {
        var origins = new Dictionary<PythonNode, int>(2 * Nodes.Length);
        for (int origin = 0; origin < Nodes.Length; origin++)
            origins[Nodes[origin]] = origins[Twins[origin]] = origin;
        return origins;
    }

    /// <summary>In walk order a node's children are neighbours, and come after it.</summary>
    private sealed class Family
    {
        public Family(PythonNode[] twins)
        {
            (Parents, FirstChildren) = (new int[twins.Length], new int[twins.Length + 1]);
            (Parents[0], FirstChildren[0]) = (None, 1);
            for (int origin = 0; origin < twins.Length; origin++)
            {
                int count = twins[origin] is Expr.Name or Expr.Constant ? 0 : twins[origin].IterChildNodes().Count;
                Parents.AsSpan(FirstChildren[origin], count).Fill(origin);
                FirstChildren[origin + 1] = FirstChildren[origin] + count;
            }
        }

        public int[] Parents { get; }

        public int[] FirstChildren { get; }
    }
}

/// <summary>A parsed node, and how many of its fields have been changed.</summary>
internal readonly record struct Change(int Origin, int FieldCount);
