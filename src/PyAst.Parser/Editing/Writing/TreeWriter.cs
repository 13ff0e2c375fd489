using PyAst.Syntax;

namespace PyAst.Editing;

/// <summary>Writes an edited tree once, taking from its sources all the text that still holds.</summary>
internal sealed class TreeWriter
{
    /// <summary>Shared nodes can make a small tree stand for endless text.</summary>
    private const long MostRepeatedNodes = 5_000_000;

    private readonly Lineage _lineage;
    private readonly Script _script;
    private readonly InlineWriter _inline;
    private readonly CompoundWriter _compound;

    public TreeWriter(
        Lineage lineage, Seating seating, Requests requests, BrokenCode broken,
        Dictionary<PythonNode, Widening> widened)
    {
        _lineage = lineage;
        Output = new Output(lineage.Source);
        _script = new Script(Output);
        var children = new ChildWriter(_script, lineage);
        Literals = new LiteralWriter(_script, lineage, children, requests);
        _inline = new InlineWriter(_script, lineage, children, Literals, broken);
        var items = new ItemWriter(_script, children, broken, widened);
        _compound = new CompoundWriter(_script, lineage, seating, _inline, items, new BlankLines(requests), broken);
    }

    public Output Output { get; }

    public LiteralWriter Literals { get; }

    public Draft Write()
    {
        long nodesLeft = MostRepeatedNodes + _lineage.NodeCount;
        _compound.WriteModule((Mod.Module)_lineage.Source[0].Node, new Setting("", null));
        while (_script.Next() is { } job)
        {
            if (--nodesLeft < 0)
                throw new AstLimitException($"The tree repeats shared nodes more than {MostRepeatedNodes} times.");
            if (StatementBlock.IsCompound(job.Node))
                _compound.Write(job);
            else
                _inline.Write(job);
        }

        return Output.Finish();
    }
}
