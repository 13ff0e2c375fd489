using PyAst.Syntax;

namespace PyAst.Unparsing;

// Writes one node without its children, for those who have the children's text from elsewhere.
internal sealed partial class Unparser
{
    /// <summary>Stands in the text for a child. No node's own text can hold it.</summary>
    public const char Hole = '\0';

    private List<(PythonNode Node, Slot Slot)>? _holes;

    /// <summary>
    /// Returns the text of a node that is no constant or formatted string, with no parentheses around it, and lists
    /// the children that its holes stand for. Parts with no position of their own are written out.
    /// </summary>
    public static string UnparseWithHoles(PythonNode node, Role role, List<(PythonNode Node, Slot Slot)> holes)
    {
        using var buffer = new SourceBuffer(null, UnparseOptions.DefaultMaxLength);
        // A parameter passes its slot on to its annotation.
        var slot = new Slot(node is Arg ? Precedence.Test : Precedence.NamedExpr, role);
        new Unparser(node, buffer, maxIntDigits: 0) { _holes = holes }.Run(slot);
        return buffer.Finish();
    }

    private bool LeavesHole(PythonNode node, Slot slot)
    {
        if (node == _root || node is Arguments or Withitem or Comprehension)
            return false;
        if (!slot.Accepts(node.NodeKind))
            throw Misplaced(node, slot);
        _holes!.Add((node, slot));
        _buffer.Append(Hole);
        return true;
    }
}
