using System.Text;
using PyAst.Syntax;
using PyAst.Text;
using PyAst.Unicode;
using PyAst.Validation;

namespace PyAst;

public static partial class Ast
{
    /// <summary>Gets the docstring of a module, class or function, like <c>ast.get_docstring</c>.</summary>
    /// <param name="node">The module or the definition.</param>
    /// <param name="clean">Whether to expand tabs, and remove the common indentation and outer empty lines.</param>
    /// <returns>The text, or null if the body does not start with a string.</returns>
    /// <exception cref="ArgumentException">A node of this type cannot have a docstring.</exception>
    public static string? GetDocstring(this PythonNode node, bool clean = true)
    {
        ArgumentNullException.ThrowIfNull(node);
        Stmt[] body = Docstrings.BodyOf(node)
            ?? throw new ArgumentException($"'{node.Descriptor.Name}' can't have docstrings", nameof(node));
        return Docstrings.Find(body)?.Value is not PyStr text ? null : clean ? Docstrings.Clean(text) : text.Value;
    }

    /// <summary>Gets the text that a node was parsed from, like <c>ast.get_source_segment</c>.</summary>
    /// <param name="source">The whole source. Its lines are indexed once for each string object.</param>
    /// <param name="node">A node of its tree.</param>
    /// <param name="padded">Whether a segment of several lines starts with blanks up to its first column.</param>
    /// <returns>The text, or null if the node has no position.</returns>
    /// <exception cref="ArgumentException">The source does not have the node's lines.</exception>
    public static string? GetSourceSegment(string source, PythonNode node, bool padded = false)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(node);
        SourceRange range = node.GetRange();
        if (range is not { Lineno: > 0, ColOffset: >= 0, EndLineno: > 0, EndColOffset: >= 0 })
            return null;

        SourceLines lines = SourceLines.Of(source);
        if (range.Lineno > range.EndLineno || range.EndLineno > lines.LineCount)
            throw new ArgumentException($"This source has no lines for the range {range}.", nameof(node));
        int start = lines.OffsetOf(range.Lineno, range.ColOffset);
        int end = lines.OffsetOf(range.EndLineno, range.EndColOffset);
        if (!padded || range.Lineno == range.EndLineno)
            return source.Substring(start, Math.Max(end - start, 0));

        var segment = new StringBuilder();
        for (int index = lines.StartOf(range.Lineno); index < start;)
            segment.Append(Utf16Text.Next(source.AsSpan(), ref index) is '\t' or '\f' ? source[index - 1] : ' ');
        return segment.Append(source, start, end - start).ToString();
    }

    /// <summary>Pairs the parameters of a function or lambda with their kinds and defaults, in source order.</summary>
    /// <exception cref="InvalidTreeException">The defaults do not match the parameters in number.</exception>
    /// <example><code>foreach (FunctionParameter parameter in function.Args.GetParameters()) { }</code></example>
    public static IReadOnlyList<FunctionParameter> GetParameters(this Arguments arguments)
    {
        ArgumentNullException.ThrowIfNull(arguments);
        if (ShapeRules.Check(arguments, arguments.NodeKind) is { } fault)
            throw new InvalidTreeException(new TreeProblem(arguments, fault));

        var parameters = new List<FunctionParameter>();
        int firstDefault = arguments.Posonlyargs.Length + arguments.Args.Length - arguments.Defaults.Length;
        foreach (Arg node in arguments.Posonlyargs.Concat(arguments.Args))
        {
            int index = parameters.Count;
            parameters.Add(new FunctionParameter(
                node,
                index < arguments.Posonlyargs.Length ? ParameterKind.PositionalOnly : ParameterKind.PositionalOrKeyword,
                index < firstDefault ? null : arguments.Defaults[index - firstDefault]));
        }
        if (arguments.Vararg is not null)
            parameters.Add(new FunctionParameter(arguments.Vararg, ParameterKind.VarPositional, null));
        parameters.AddRange(arguments.Kwonlyargs.Zip(
            arguments.KwDefaults,
            static (node, value) => new FunctionParameter(node, ParameterKind.KeywordOnly, value)));
        if (arguments.Kwarg is not null)
            parameters.Add(new FunctionParameter(arguments.Kwarg, ParameterKind.VarKeyword, null));
        return parameters;
    }
}
