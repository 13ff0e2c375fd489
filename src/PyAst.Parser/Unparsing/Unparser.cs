using System.Text;
using PyAst.Syntax;
using PyAst.Validation;
using PyAst.Walking;

namespace PyAst.Unparsing;

/// <summary>Writes a tree as source text, like <c>ast.unparse</c>.</summary>
/// <remarks>
/// The methods recurse, but only so far. A child that lies too deep is postponed, and with it all that the callers
/// above it go on to write. <see cref="Run"/> then takes up the postponed steps from a shallow stack. So a method
/// must never look at the output: what depends on the output is a <see cref="StepKind"/>.
/// </remarks>
internal sealed partial class Unparser
{
    private const int MaxRecursion = 48;
    private const int IndentWidth = 4;

    private readonly PythonNode _root;
    private readonly UnparsedText _buffer;
    private readonly int _maxIntDigits;
    private readonly StringBuilder _scratch = new();
    private readonly List<Step> _postponed = [];
    private FormattedStringLayout? _layout;
    private Pieces? _pieces;
    private bool _postponing;
    private bool _knownAcyclic;
    private int _recursion;
    private int _indent;
    private long _fieldStart = -1;

    private Unparser(PythonNode root, UnparsedText buffer, int maxIntDigits)
    {
        _root = root;
        _buffer = buffer;
        _maxIntDigits = maxIntDigits;
    }

    private enum StepKind : byte
    {
        Text,
        Child,
        Constant,
        NewLine,
        OpenBrace,
        BeginString,
        BeginField,
        EndField,
    }

    /// <summary>Returns the text of a node that stands in a slot, or writes it if a writer is given.</summary>
    public static string Unparse(PythonNode node, Slot slot, TextWriter? writer, UnparseOptions? options)
    {
        using var buffer = new UnparsedText(writer, options?.MaxLength ?? UnparseOptions.DefaultMaxLength);
        new Unparser(node, buffer, options?.MaxIntDigits ?? PyInt.DefaultMaxDigits).Run(slot);
        return buffer.Finish();
    }

    /// <summary>
    /// The tokens and children of a node that is no constant or formatted string, with no parentheses around it. Of a
    /// compound statement, those of its header. Parts with no position of their own are spread out.
    /// </summary>
    public static List<Piece> PiecesOf(PythonNode node, Role role)
    {
        using var buffer = new UnparsedText(null, UnparseOptions.DefaultMaxLength);
        var pieces = new Pieces();
        // A parameter passes its slot on to its annotation.
        var slot = new Slot(node is Arg ? Precedence.Test : Precedence.NamedExpr, role);
        new Unparser(node, buffer, maxIntDigits: 0) { _pieces = pieces }.WriteNow(node, slot);
        return pieces.All;
    }

    private static InvalidTreeException Refuse(PythonNode node, string reason) => new(new TreeProblem(node, reason));

    private static string Quote(string? text) => text is null ? "null" : new PyStr(text).ToString();

    private void Run(Slot slot)
    {
        Write(_root, slot, _root);
        var pending = new Stack<Step>();
        while (_postponing || pending.Count > 0)
        {
            for (int index = _postponed.Count - 1; index >= 0; index--)
                pending.Push(_postponed[index]);
            _postponed.Clear();
            _postponing = false;

            Step step = pending.Pop();
            _indent = step.Indent;
            Take(step.Kind, step.Subject, step.Slot);
        }
    }

    private void Take(StepKind kind, object? subject = null, Slot slot = default)
    {
        if (_postponing)
        {
            _postponed.Add(new Step(kind, subject, slot, _indent));
            return;
        }

        switch (kind)
        {
            case StepKind.Text:
                _buffer.Append((string)subject!);
                break;
            case StepKind.Child:
                WriteNow((PythonNode)subject!, slot);
                break;
            case StepKind.Constant:
                WriteValue((PyValue)subject!);
                break;
            case StepKind.NewLine:
                _buffer.Append('\n');
                _buffer.Append(' ', _indent * IndentWidth);
                break;
            case StepKind.OpenBrace:
                // Two braces at the start of a field would be one literal brace.
                Write(_buffer.Position == _fieldStart ? " {" : "{");
                break;
            case StepKind.BeginString:
                (_layout ??= new FormattedStringLayout(_buffer)).Begin((string[])subject!);
                break;
            case StepKind.BeginField:
                _buffer.Append('{');
                _fieldStart = _buffer.Position;
                break;
            case StepKind.EndField:
                _layout!.EndField();
                break;
            default:
                throw new ArgumentOutOfRangeException(nameof(kind));
        }
    }

    private void Write(string text)
    {
        if (_postponing)
            Take(StepKind.Text, text);
        else if (_pieces is null)
            _buffer.Append(text);
        else
            _pieces.Add(text);
    }

    private void Write(PythonNode? child, PythonNode parent) => Write(child, Slot.Ordinary, parent);

    private void Write(PythonNode? child, Slot slot, PythonNode parent)
    {
        if (child is null)
            throw Refuse(parent, "a required child is null");
        if (!_postponing && _recursion < MaxRecursion)
        {
            WriteNow(child, slot);
            return;
        }
        RefuseCycles();
        _postponing = true;
        Take(StepKind.Child, child, slot);
    }

    private void WriteOptional(string before, PythonNode? child, Slot slot)
    {
        if (child is null)
            return;
        Write(before);
        Write(child, slot, child);
    }

    private void WriteList(PythonNode[] children, Slot slot, PythonNode parent, string separator = ", ")
    {
        for (int index = 0; index < children.Length; index++)
        {
            if (index > 0)
                Write(separator);
            Write(children[index], slot, parent);
        }
    }

    private void WriteName(string? name, PythonNode owner) =>
        Write(PythonNames.CanBeInTree(name) ? name! : throw Refuse(
            owner, name == SkippedBodies.Name ? SkippedBodies.Refusal : $"{Quote(name)} is not a Python name"));

    private void WriteDotted(string name)
    {
        string separator = "";
        foreach (string part in name.Split('.'))
        {
            Write(separator);
            Write(part);
            separator = ".";
        }
    }

    private void WriteOptionalName(string before, string? name, PythonNode owner)
    {
        if (name is null)
            return;
        Write(before);
        WriteName(name, owner);
    }

    private void WriteSymbol(string? symbol, PythonNode owner) =>
        Write(symbol ?? throw Refuse(owner, "its operator is not one of the enum's values"));

    /// <summary>Only a deep tree can have a cycle, so shallow ones never pay for the search.</summary>
    private void RefuseCycles()
    {
        if (!_knownAcyclic)
            DistinctWalk.ThrowIfCyclic(_root);
        _knownAcyclic = true;
    }

    private void WriteNow(PythonNode node, Slot slot)
    {
        if (_pieces is not null && node != _root && node is not (Arguments or Withitem or Comprehension))
        {
            _pieces.Add(slot.Accepts(node.NodeKind) ? node : throw Misplaced(node, slot), slot);
            return;
        }

        if (node is Expr.Name name)
        {
            WriteName(name.Id, name);
            return;
        }

        NodeKind kind = node.NodeKind;
        if (!slot.Accepts(kind))
            throw Misplaced(node, slot);
        NullLists.Refuse(node, kind);
        if (ShapeRules.Check(node, kind) is { } fault)
            throw Refuse(node, fault);

        _recursion++;
        bool parenthesized = slot.NeedsParentheses(node, kind);
        if (parenthesized)
            Write("(");
        if (node is Expr expression)
            WriteExpression(expression, slot);
        else if (node is Stmt statement)
            WriteStatement(statement, slot);
        else if (node is Pattern pattern)
            WritePattern(pattern);
        else
            WritePart(node, slot);
        if (parenthesized)
            Write(")");
        _recursion--;
    }

    private static InvalidTreeException Misplaced(PythonNode node, Slot slot) => Refuse(node, node switch
    {
        Expr expression when slot.Role == Role.Deleted => $"cannot delete {Descriptions.Of(expression)}",
        Expr expression when slot.Role is Role.Target or Role.UnstarredTarget or Role.SingleTarget =>
            $"cannot assign to {Descriptions.Of(expression)} here",
        Expr.Slice => "a slice can stand only in a subscript",
        Expr.Interpolation => "an interpolation can stand only in a TemplateStr",
        Pattern => "can't use MatchStar here",
        Expr.Starred => "can't use starred expression here",
        _ => throw node.Unexpected(),
    });

    private readonly struct Step(StepKind kind, object? subject, Slot slot, int indent)
    {
        public StepKind Kind { get; } = kind;

        public object? Subject { get; } = subject;

        public Slot Slot { get; } = slot;

        public int Indent { get; } = indent;
    }
}
