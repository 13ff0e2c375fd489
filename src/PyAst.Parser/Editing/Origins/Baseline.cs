using System.Runtime.CompilerServices;
using PyAst.Documents;
using PyAst.Parsing;

namespace PyAst.Editing;

/// <summary>
/// A source's tree as it was parsed. The caller's nodes may have changed since, so each has a twin with the same number
/// from a second parse, which nobody else sees.
/// </summary>
internal sealed class Baseline(Document document)
{
    public Document Document => document;

    public NodeTable Nodes { get; } = document.Nodes;

    public PythonNode[] Twins { get; } = [.. ParseAgain(document).Walk<PythonNode>()];

    /// <summary>The nodes of which a field has been set to something else. Positions do not count.</summary>
    public List<Change> FindChanges()
    {
        List<Change> changes = [];
        int nextChild = 1;
        for (int origin = 0; origin < Nodes.Count; origin++)
        {
            if (CountChangedFields(Nodes[origin], Twins[origin], ref nextChild) is > 0 and int count)
                changes.Add(new Change(origin, count));
        }

        return changes;
    }

    private static Mod ParseAgain(Document document) => document.IsUnreadable ? new Mod.Module()
        : document.Errors.Count == 0 ? TextParser.Parse(document.Text, ParseMode.Exec, document.Options)
        : Document.Of(document.Text, document.Options).UntrackedRoot;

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
}

/// <summary>A parsed node, and how many of its fields have been changed.</summary>
internal readonly record struct Change(int Origin, int FieldCount);
