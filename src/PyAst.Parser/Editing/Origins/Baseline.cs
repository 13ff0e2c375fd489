using System.Runtime.CompilerServices;
using PyAst.Documents;
using PyAst.Parsing;

namespace PyAst.Editing;

/// <summary>A parsed node, and how many of its fields have been changed.</summary>
internal readonly record struct Change(int Origin, int FieldCount);

/// <summary>
/// A source's tree as it was parsed. The caller's nodes may have changed since, so each has a twin with the same number
/// from a second parse, which nobody else sees.
/// </summary>
internal sealed class Baseline
{
    public Baseline(Document document)
    {
        (Document, Nodes) = (document, document.Nodes);
        Twins = new PythonNode[Nodes.Count];
        Twins[0] = document.IsUnreadable ? new Mod.Module()
            : document.Errors.Count == 0 ? TextParser.Parse(document.Text, ParseMode.Exec, document.Options)
            : Document.Of(document.Text, document.Options).UntrackedRoot;
    }

    public Document Document { get; }

    public NodeTable Nodes { get; }

    /// <summary>Filled in by <see cref="FindChanges"/>, which has to walk them anyway.</summary>
    public PythonNode[] Twins { get; }

    /// <summary>The nodes of which a field has been set to something else. Positions do not count.</summary>
    public List<Change> FindChanges()
    {
        List<Change> changes = [];
        int next = 1;
        for (int origin = 0; origin < Twins.Length; origin++)
        {
            if (CountChangedFields(Nodes[origin], Twins[origin], ref next) is > 0 and int count)
                changes.Add(new Change(origin, count));
        }

        return changes;
    }

    /// <summary>The classes named here are most of any tree, and descriptors are slower than properties.</summary>
    private int CountChangedFields(PythonNode node, PythonNode twin, ref int next) => (node, twin) switch
    {
        (Expr.Name now, Expr.Name old) => now.Id == old.Id ? 0 : 1,
        (Expr.Constant now, Expr.Constant old) => now.Kind == old.Kind && old.Value.StrictlyEquals(now.Value) ? 0 : 1,
        (Expr.Attribute now, Expr.Attribute old) =>
            Differs(now.Value, old.Value, ref next) + (now.Attr == old.Attr ? 0 : 1),
        (Expr.Call now, Expr.Call old) => Differs(now.Func, old.Func, ref next) + Differs(now.Args, old.Args, ref next)
            + Differs(now.Keywords, old.Keywords, ref next),
        (Stmt.Assign now, Stmt.Assign old) => Differs(now.Targets, old.Targets, ref next)
            + Differs(now.Value, old.Value, ref next) + (now.TypeComment == old.TypeComment ? 0 : 1),
        (Stmt.Expr now, Stmt.Expr old) => Differs(now.Value, old.Value, ref next),
        (Stmt.If now, Stmt.If old) => Differs(now.Test, old.Test, ref next) + Differs(now.Body, old.Body, ref next)
            + Differs(now.Orelse, old.Orelse, ref next),
        (Arg now, Arg old) => (now.Identifier == old.Identifier ? 0 : 1) + (now.TypeComment == old.TypeComment ? 0 : 1)
            + Differs(now.Annotation, old.Annotation, ref next),
        (Stmt.Return now, Stmt.Return old) => Differs(now.Value, old.Value, ref next),
        (Expr.Tuple now, Expr.Tuple old) => Differs(now.Elts, old.Elts, ref next),
        _ => CountByDescriptors(node, twin, ref next),
    };

    private int CountByDescriptors(PythonNode node, PythonNode twin, ref int next)
    {
        int count = 0;
        foreach (FieldDescriptor field in Fields.Of(node))
        {
            // The field's type is known, and a checked cast is slow.
            object? now = field.GetValue(node), old = field.GetValue(twin);
            count += field.Kind != FieldKind.Node ? Fields.AreEqual(now, old) ? 0 : 1
                : field.IsSequence ? Differs(Unsafe.As<PythonNode?[]>(now), Unsafe.As<PythonNode?[]>(old!), ref next)
                : Differs(Unsafe.As<PythonNode>(now), Unsafe.As<PythonNode>(old), ref next);
        }

        return count;
    }

    /// <summary>Numbers a twin's child, and gives 1 if another than the node of that number is in its place.</summary>
    private int Differs(PythonNode? now, PythonNode? twin, ref int next)
    {
        if (twin is null)
            return now is null ? 0 : 1;

        // A store through a span needs no check of the array's type.
        Twins.AsSpan()[next] = twin;
        return now == Nodes[next++] ? 0 : 1;
    }

    private int Differs(PythonNode?[]? now, PythonNode?[] twins, ref int next)
    {
        int differs = now?.Length == twins.Length ? 0 : 1;
        for (int index = 0; index < twins.Length; index++)
            differs |= Differs(differs == 0 ? now![index] : null, twins[index], ref next);
        return differs;
    }
}
