using PyAst.Documents;
using PyAst.Unparsing;

namespace PyAst.Editing;

/// <summary>A node to write, with the parsed node whose text it may use, and its place.</summary>
internal sealed record Job(PythonNode Node, Origin? Origin, Slot Slot, Setting Setting);

/// <summary>Takes down what is to be written, so that no writer has to recurse, however deep the tree is.</summary>
/// <remarks>
/// A writer turns one node into steps, among which its children are steps again. A step goes straight to the output
/// if no child comes before it. So a writer must not look at the output: what depends on it is a step.
/// </remarks>
internal sealed class Script(Output output)
{
    private readonly List<Step> _held = [];
    private readonly Stack<Step> _pending = new();

    private enum Kind : byte
    {
        Job,
        Text,
        Copy,
        Indent,
        Bind,
        Mark,
        Verbatim,
        KeepApart,
        StartLine,
        EndLine,
    }

    public string NewLine => output.NewLine;

    /// <summary>One step of the file's indentation.</summary>
    public string IndentUnit => output.IndentUnit;

    /// <summary>Whether the node that <see cref="Next"/> gave is the first code on its line.</summary>
    public bool IsAtLineStart { get; private set; }

    /// <summary>Takes the steps up to the next node, and returns that. Null if all is written.</summary>
    public Job? Next()
    {
        for (int index = _held.Count - 1; index >= 0; index--)
            _pending.Push(_held[index]);
        _held.Clear();
        while (_pending.Count > 0)
        {
            Step step = _pending.Pop();
            if (step.Subject is Job job)
            {
                IsAtLineStart = output.IsInIndent;
                return job;
            }

            Take(step);
        }

        return null;
    }

    public void Write(Job job) => _held.Add(new Step(Kind.Job, job));

    public void Write(string text) => Add(new Step(Kind.Text, text));

    public void Copy(Original source, int start, int end, Shift? shift)
    {
        if (start < end)
            Add(new Step(Kind.Copy, source, shift, start, end));
    }

    public void Copy(Original source, Extent tokens, Shift? shift) =>
        Copy(source, source.Map.StartOf(tokens.First), source.Map.EndOf(tokens.Last), shift);

    /// <summary>Copies the spaces, line ends and comments before a token.</summary>
    public void CopyGapBefore(Original source, int token, Shift? shift) =>
        Copy(source, source.Map.EndOf(token - 1), source.Map.StartOf(token), shift);

    /// <summary>Copies unchanged statements that keep their lines as they are.</summary>
    public void Copy(VerbatimRun run) => Add(new Step(Kind.Verbatim, run));

    /// <summary>Ends the line within brackets, and indents the next.</summary>
    public void BreakLine(string indent, Shift? shift)
    {
        Write(NewLine);
        Add(new Step(Kind.Indent, indent, shift));
    }

    /// <summary>A shift to the indentation of the line that will be being written at this point.</summary>
    /// <param name="from">The indentation in the source.</param>
    /// <param name="hanging">What to add if that line has code on it already.</param>
    public Shift ShiftToLine(string from, string hanging = "")
    {
        var shift = new Shift(from, hanging, null);
        Add(new Step(Kind.Bind, null, shift));
        return shift;
    }

    /// <summary>Notes that this point of the new text stands for a token of the source.</summary>
    public void Mark(Original source, int token, AnchorKind kind)
    {
        if (!source.IsAdopted)
            Add(new Step(Kind.Mark, null, null, source.Map.StartOf(token), (int)kind));
    }

    /// <summary>Asks for a space here if what follows would otherwise run into what came before.</summary>
    public void KeepApart() => Add(new Step(Kind.KeepApart, null));

    /// <summary>Starts a logical line. If an old one's indentation is right, it is kept with any form feed.</summary>
    public void StartLine(PythonNode statement, string indent, Original? source, int oldToken)
    {
        Add(new Step(Kind.StartLine, statement));
        if (source is { Map: var map } && map.StartsLine(oldToken) && map.IndentOf(oldToken) == indent)
            Copy(source, map.LineStartAt(map.StartOf(oldToken)), map.StartOf(oldToken), null);
        else
            Write(indent);
    }

    /// <summary>Ends the line, unless it has just ended.</summary>
    public void EndLine() => Add(new Step(Kind.EndLine, null));

    private void Add(Step step)
    {
        if (_held.Count == 0)
            Take(step);
        else
            _held.Add(step);
    }

    private void Take(Step step)
    {
        switch (step.Kind)
        {
            case Kind.Text:
                output.Write((string)step.Subject!);
                break;
            case Kind.Copy:
                output.Copy((Original)step.Subject!, step.Start, step.End, step.Shift);
                break;
            case Kind.Indent:
                output.Write(Shift.Apply(step.Shift, (string)step.Subject!));
                break;
            case Kind.Bind:
                step.Shift!.To = output.Indent + (output.IsInIndent ? "" : step.Shift.To);
                break;
            case Kind.Mark:
                output.Mark(step.Start, (AnchorKind)step.End);
                break;
            case Kind.Verbatim:
                output.Copy((VerbatimRun)step.Subject!);
                break;
            case Kind.KeepApart:
                output.KeepApart();
                break;
            case Kind.StartLine:
                output.StartLine((PythonNode)step.Subject!);
                break;
            case Kind.EndLine:
                output.EndLine();
                break;
            case Kind.Job:
            default:
                throw new ArgumentOutOfRangeException(nameof(step));
        }
    }

    private readonly record struct Step(Kind Kind, object? Subject, Shift? Shift = null, int Start = 0, int End = 0);
}
