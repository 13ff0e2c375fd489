using System.Collections.Concurrent;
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
    private const int MostKnown = 256;

    private static readonly ConcurrentDictionary<string, TemplateText> Known = new();

    private readonly StringBuilder _text;

    /// <summary>Each value, by where its hole is in the text.</summary>
    private readonly Dictionary<SourceSpan, object> _values;

    /// <summary>For the compiler: starts a string.</summary>
    public CodeBuilder(int literalLength, int formattedCount) =>
        (_text, _values) = (new StringBuilder(literalLength), new Dictionary<SourceSpan, object>(formattedCount));

    /// <summary>Adds Python.</summary>
    public void AppendLiteral(string text) => _text.Append(text);

    /// <summary>
    /// Adds a node: an expression, a statement, an item such as a keyword, or all of some parameters.
    /// </summary>
    /// <remarks>In a call, parameters become the arguments that pass them on.</remarks>
    public void AppendFormatted(PythonNode node)
    {
        ArgumentNullException.ThrowIfNull(node);
        if (node is Arguments parameters)
            AddRun(Items.Of(parameters));
        else
            Add(node is Expr or Stmt ? "$" : "$$$", node);
    }

    /// <summary>Adds what a hole has captured, as that hole would in a template.</summary>
    public void AppendFormatted(CodeCapture capture)
    {
        ArgumentNullException.ThrowIfNull(capture);
        Add(capture.Value is Run ? "$$$" : "$", capture.Value);
    }

    /// <summary>Adds entries to a dict display. A null key stands for <c>**</c>.</summary>
    public void AppendFormatted(IEnumerable<(Expr? Key, Expr Value)> entries)
    {
        ArgumentNullException.ThrowIfNull(entries);
        AddRun(entries.Select(entry =>
            new DictEntry(entry.Key, entry.Value ?? throw new ArgumentException("A value is null.", nameof(entries))))
                .ToArray());
    }

    /// <summary>Adds any number of items or statements.</summary>
    public void AppendFormatted(IEnumerable<PythonNode> nodes)
    {
        ArgumentNullException.ThrowIfNull(nodes);
        AddRun([.. nodes.Select(node => node ?? throw new ArgumentException("A node is null.", nameof(nodes)))]);
    }

    /// <summary>Adds a literal: a string, a number, a Boolean or any other Python value. Null is <c>None</c>.</summary>
    public void AppendFormatted(PyValue? value) => Add("$", ValueNodes.Of(value ?? PyNone.Instance));

    internal PythonNode[] Build(out Snippet snippet)
    {
        TemplateText text = Read(_text.ToString());
        Snippet template = snippet = text.Snippet;
        if (template.Holes.FirstOrDefault(hole => !_values.ContainsKey(hole.Span)) is { } stray)
            throw template.Fault("a $ is not Python, and a value cannot be part of a longer name", stray);
        foreach (SourceSpan span in _values.Keys.Except(template.Holes.Select(hole => hole.Span)))
            throw template.Fault("a value cannot stand within a string or a comment", new Hole(null, false, span));

        try
        {
            TemplateCopy copy = text.Copy();
            var filling = new Filling(template, hole => _values[hole.Span]);
            PythonNode[] nodes = filling.Fill(copy.Body);
            HashSet<PythonNode> given = [.. _values.Values.SelectMany(Items.NodesOf)];
            GivenNodes.Settle(nodes, given);
            Array.ForEach(copy.Spelt, node => copy.Source!.Lend(node, restyle: true));
            var built = new BuiltCode(text, filling.Names);
            foreach (PythonNode node in nodes.Concat(filling.Names).Where(node => !given.Contains(node)))
                built.Mark(node);
            return nodes;
        }
        catch (UnfitException unfit)
        {
            throw template.Fault(unfit.Message);
        }
    }

    /// <summary>A call in a loop has the same text each time, whatever its values.</summary>
    private static TemplateText Read(string code)
    {
        if (Known.TryGetValue(code, out TemplateText? known))
            return known;
        var template = new Snippet(code);
        PatternCompiler.CheckHoles(template);
        if (Known.Count >= MostKnown)
            Known.Clear();
        return Known[code] = new TemplateText(template);
    }

    private void AddRun(object[] items) => Add("$$$", new Run(items, 0, items.Length));

    private void Add(string dollars, object value)
    {
        string hole = $"{dollars}{_values.Count + 1}";
        _values.Add(new SourceSpan(_text.Length, hole.Length), value);
        _text.Append(hole);
    }
}
