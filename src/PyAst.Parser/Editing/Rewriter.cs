using PyAst.Documents;
using PyAst.Syntax;
using PyAst.Unparsing;

namespace PyAst.Editing;

/// <summary>How much of a statement is written anew because keeping its text gave another tree.</summary>
internal enum Widening
{
    None,

    /// <summary>All but its blocks.</summary>
    Header,

    Whole,
}

/// <summary>Writes an edited tree, taking from the source all the text that still holds.</summary>
/// <remarks>
/// It does not recurse. The <c>Write</c> methods turn one node into steps, among which its children are steps again,
/// and <see cref="Run"/> takes the steps from a stack. So they see the output only as it is before their node.
/// </remarks>
internal sealed partial class Rewriter(
    Baseline baseline, Lineage lineage, CodeMap map, BrokenCode broken, Dictionary<PythonNode, Widening> widened)
{
    /// <summary>Shared nodes can make a small tree stand for endless text.</summary>
    private const long MostRepeatedNodes = 5_000_000;

    private readonly List<Step> _steps = [];
    private Output _output = null!;
    private Setting _setting;

    private enum StepKind : byte
    {
        Text,
        Copy,
        Node,
        MovedNode,
        KeepApart,
        StartLine,
        EndLine,
    }

    /// <summary>Where each logical line that was written piece by piece starts, and its statement.</summary>
    public List<(int Offset, PythonNode Statement)> Lines { get; } = [];

    /// <inheritdoc cref="ParsedSource.PreferDoubleQuotes"/>
    public bool PrefersDoubleQuotes { get; init; }

    public (string Text, List<SourceEdit> Edits) Rewrite()
    {
        Run();
        if (FindLostComments())
            Run();
        return _output.Finish();
    }

    private void Run()
    {
        _output = new Output(map);
        Lines.Clear();
        _rebuilt.Clear();
        long nodesLeft = lineage.NodeCount + MostRepeatedNodes;
        var pending = new Stack<Step>();
        pending.Push(new Step(StepKind.Node, baseline.Nodes[0], Slot.Root, 0, 0, new Setting("", "")));
        while (pending.Count > 0)
        {
            Step step = pending.Pop();
            if (step.Kind is not (StepKind.Node or StepKind.MovedNode))
            {
                Take(step);
                continue;
            }

            if (--nodesLeft < 0)
                throw new AstLimitException($"The tree repeats shared nodes more than {MostRepeatedNodes} times.");
            _setting = step.Setting;
            WriteNode((PythonNode)step.Subject!, step.Slot, step.Kind == StepKind.MovedNode);
            for (int index = _steps.Count - 1; index >= 0; index--)
                pending.Push(_steps[index]);
            _steps.Clear();
        }

        WriteLostComments("");
    }

    private void Take(Step step)
    {
        switch (step.Kind)
        {
            case StepKind.Text:
                _output.Write((string)step.Subject!);
                break;
            case StepKind.Copy:
                _output.Copy(step.Start, step.End, step.Setting.From, step.Setting.To);
                break;
            case StepKind.KeepApart:
                _output.KeepApart();
                break;
            case StepKind.EndLine:
                _output.EndLine();
                break;
            case StepKind.StartLine:
                _output.EndLine();
                WriteLostComments(step.Setting.To);
                Lines.Add((_output.Length, (PythonNode)step.Subject!));
                break;
        }
    }

    private void Add(StepKind kind, object? subject = null, Slot slot = default) =>
        _steps.Add(new Step(kind, subject, slot, 0, 0, _setting));

    private void Add(StepKind kind, PythonNode node, Slot slot, Setting setting) =>
        _steps.Add(new Step(kind, node, slot, 0, 0, setting));

    private void Write(string text) => Add(StepKind.Text, text);

    private void Copy(int start, int end) => Copy(start, end, _setting);

    private void Copy(int start, int end, Setting setting)
    {
        if (start < end)
            _steps.Add(new Step(StepKind.Copy, null, default, start, end, setting));
    }

    private void Copy(Extent tokens) => Copy(map.StartOf(tokens.First), map.EndOf(tokens.Last));

    /// <summary>Copies the spaces, line ends and comments before a token.</summary>
    private void CopyGapBefore(int token) => Copy(map.EndOf(token - 1), map.StartOf(token));

    /// <summary>The parsed node whose text may be used for a node here.</summary>
    private int OriginOf(PythonNode node) =>
        _setting.Widening == Widening.None
        || (_setting.Widening == Widening.Header && node is Stmt or ExceptHandler or MatchCase)
            ? lineage.OriginOf(node)
            : Baseline.None;

    private void WriteNode(PythonNode node, Slot slot, bool isMoved)
    {
        if (_setting.Widening != Widening.Whole && node is Stmt or ExceptHandler or MatchCase)
            _setting = _setting with { Widening = widened.TryGetValue(node, out Widening wide) ? wide : Widening.None };

        if (node is Mod.Module module)
            WriteModule(module);
        else if (Suites.Of(node) is { } suites)
            WriteCompound(node, suites, slot.Role);
        else
            WriteInline(node, slot, isMoved);
    }

    /// <summary>What a node's text depends on besides the node.</summary>
    /// <param name="From">The indentation that copied lines have in the source.</param>
    /// <param name="To">The indentation that they get, which for a statement is its own.</param>
    /// <param name="IsEnclosed">Whether a bracket is open, so that lines may break.</param>
    /// <param name="Widening">Whether the source's text is set aside.</param>
    /// <param name="Quote">The quote of the f-string around the node, or NUL.</param>
    private readonly record struct Setting(
        string From, string To, bool IsEnclosed = false, Widening Widening = Widening.None, char Quote = '\0')
    {
        /// <summary>How many blocks are open.</summary>
        public int Depth { get; init; }

        public string Shift(string indent) =>
            indent.StartsWith(From, StringComparison.Ordinal) ? To + indent[From.Length..] : indent;
    }

    private readonly record struct Step(StepKind Kind, object? Subject, Slot Slot, int Start, int End, Setting Setting);
}
