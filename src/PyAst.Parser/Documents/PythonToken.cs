using PyAst.Documents;
using PyAst.Text;

namespace PyAst;

/// <summary>A token, like <c>tokenize.TokenInfo</c>.</summary>
public sealed class PythonToken
{
    private readonly SourceLines _lines;

    internal PythonToken(SourceLines lines, PythonTokenKind kind, SourceSpan span, int lineno)
    {
        (_lines, Kind, Span, Lineno) = (lines, kind, span, lineno);
    }

    /// <summary>Its type.</summary>
    public PythonTokenKind Kind { get; }

    /// <summary>Python's name for its exact type, such as <c>NAME</c> or <c>LPAR</c>.</summary>
    public string KindName => TokenNames.Of(this);

    /// <summary>Its text, as it stands in the source.</summary>
    public string Text => _lines.Text.Substring(Span.Start, Span.Length);

    /// <summary>Where it is in the source, in UTF-16.</summary>
    public SourceSpan Span { get; }

    /// <summary>The line on which it starts, from 1.</summary>
    public int Lineno { get; }

    /// <summary>The code points before it on that line. A node's <c>ColOffset</c> counts UTF-8 bytes instead.</summary>
    public int Column => _lines.CodePointColumn(_lines.StartOf(Lineno), Span.Start);

    /// <summary>The line on which it ends.</summary>
    public int EndLineno =>
        Kind is PythonTokenKind.Newline or PythonTokenKind.Nl || Span.Length == 0 ? Lineno : _lines.LineOf(Span.End);

    /// <summary>The code points up to its end on that line. As in Python, a missing last line end counts one.</summary>
    public int EndColumn =>
        _lines.CodePointColumn(_lines.StartOf(EndLineno), Span.End)
        + (Kind is PythonTokenKind.Newline or PythonTokenKind.Nl && Span.Length == 0 ? 1 : 0);

    /// <summary>Shows it as <c>python -m tokenize -e</c> does, less the padding: <c>1,0-1,1: NAME 'x'</c>.</summary>
    public override string ToString() => $"{Lineno},{Column}-{EndLineno},{EndColumn}: {KindName} {new PyStr(Text)}";
}
