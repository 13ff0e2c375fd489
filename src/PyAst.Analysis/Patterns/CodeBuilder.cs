using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Text;
using PyAst.Analysis.Patterns;

namespace PyAst.Analysis;

/// <summary>What C# makes of the interpolated string that is given to <see cref="Code"/>.</summary>
[InterpolatedStringHandler]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CodeBuilder
{
    private readonly StringBuilder _text;

    /// <summary>Each value, by where its hole is in the text.</summary>
    private readonly Dictionary<SourceSpan, object> _values;

    /// <summary>For the compiler: starts a string.</summary>
    public CodeBuilder(int literalLength, int formattedCount) =>
        (_text, _values) = (new StringBuilder(literalLength), new Dictionary<SourceSpan, object>(formattedCount));

    /// <summary>Adds Python.</summary>
    public void AppendLiteral(string text) => _text.Append(text);

    /// <summary>Adds a node: an expression, a statement, or an item such as a keyword.</summary>
    public void AppendFormatted(PythonNode node)
    {
        ArgumentNullException.ThrowIfNull(node);
        Add(node is Expr or Stmt ? "$" : "$$$", node);
    }

    /// <summary>Adds any number of items or statements.</summary>
    public void AppendFormatted(IEnumerable<PythonNode> nodes)
    {
        ArgumentNullException.ThrowIfNull(nodes);
        object[] items =
            [.. nodes.Select(node => node ?? throw new ArgumentException("A node is null.", nameof(nodes)))];
        Add("$$$", new Run(items, 0, items.Length));
    }

    /// <summary>Adds a literal: a string, a number, a Boolean or any other Python value. Null is <c>None</c>.</summary>
    public void AppendFormatted(PyValue? value) => Add("$", ToNode(value ?? PyNone.Instance));

    internal PythonNode[] Build(out Snippet snippet)
    {
        Snippet template = snippet = new Snippet(_text.ToString());
        if (template.Holes.FirstOrDefault(hole => !_values.ContainsKey(hole.Span)) is { } stray)
            throw template.Fault("a $ is not Python, and a value cannot be part of a longer name", stray);
        foreach (SourceSpan span in _values.Keys.Except(template.Holes.Select(hole => hole.Span)))
            throw template.Fault("a value cannot stand within a string or a comment", new Hole(null, false, span));

        try
        {
            PatternCompiler.CheckHoles(template);
            PythonNode[] nodes = new Filling(template, hole => _values[hole.Span]).Fill(TemplateText.Plain(template));
            HashSet<PythonNode> given = [.. _values.Values.SelectMany(Items.NodesOf)];
            if (Placement.FindFault(nodes, Slot.Root(Control.All), given) is { } fault)
                throw new UnfitException(fault);
            Contexts.Settle(nodes, given);
            return nodes;
        }
        catch (UnfitException unfit)
        {
            throw template.Fault(unfit.Message);
        }
    }

    /// <summary>Read back from its text, -1 is an operator with its operand, and a list is a display.</summary>
    private static Expr ToNode(PyValue value) => value is PyStr or PyBytes or PyBool or PyNone
        ? new Expr.Constant(value)
        : TemplateText.WithoutPositions(Ast.ParseExpression(Spell(value)));

    private static string Spell(PyValue value) => value.IsHashable ? new Expr.Constant(value).Unparse() : $"{value}";

    private void Add(string dollars, object value)
    {
        string hole = $"{dollars}{_values.Count + 1}";
        _values.Add(new SourceSpan(_text.Length, hole.Length), value);
        _text.Append(hole);
    }
}
