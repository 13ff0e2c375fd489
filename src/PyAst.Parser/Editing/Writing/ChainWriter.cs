using PyAst.Syntax;
using PyAst.Unparsing;

namespace PyAst.Editing;

/// <summary>Writes a new chain of operators. Operands that were the items of a list, one a line, stay so.</summary>
internal sealed class ChainWriter(Script script, Lineage lineage, ElementWriter elements)
{
    public void Write(PythonNode node, Role role, Setting setting)
    {
        List<List<Element>> links = LinksOf(node, role, setting);
        if (setting.IsInField || !OldList.WereOneALine(links, lineage, fewest: 2))
        {
            elements.WriteNew(node, [.. links.SelectMany(link => link)], setting);
            return;
        }

        // A chain that starts a line in brackets can go on below itself. Any other hangs in parentheses.
        bool hangs = !(setting.IsEnclosed && script.IsAtLineStart), isBare = hangs && !setting.HasNewParentheses;
        Shift line = script.ShiftToLine("");
        script.Write(isBare ? "(" : "");
        foreach (List<Element> link in links)
        {
            if (hangs || link != links[0])
                script.BreakLine(hangs ? script.IndentUnit : "", line);
            elements.WriteNew(node, link, setting with { IsEnclosed = true });
        }

        if (hangs)
            script.BreakLine("", line);
        script.Write(isBare ? ")" : "");
    }

    /// <summary>Each operand, with the operator before it.</summary>
    private List<List<Element>> LinksOf(PythonNode node, Role role, Setting setting)
    {
        List<List<Element>> links = [];
        while (true)
        {
            List<Element> outline = ElementList.Of(node, role);
            for (int end = outline.Count; end > 1; end -= 2)
                links.Add(outline.GetRange(end - 2, 2));
            if (node is not Expr.BinOp { Op: not Operator.Pow, Left: Expr.BinOp left } operation
                || Precedences.Of(left.Op) != Precedences.Of(operation.Op)
                || (setting.Widening == Widening.None && lineage.OriginOf(left) is not null))
            {
                links.Add([outline[0]]);
                links.Reverse();
                return links;
            }

            node = left;
        }
    }
}
