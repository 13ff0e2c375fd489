using System.Text;
using PyAst.Analysis;
using PyAst.Checking;
using PyAst.Projects.Exports;

namespace PyAst.Projects.Refactoring.Uses;

/// <summary>The examples of one docstring, joined as a module. Those that do not parse are left out.</summary>
internal sealed class Doctest
{
    private const string Prompt = ">>>", More = "...";

    /// <summary>For each line of the code, where it starts there and in the file.</summary>
    private readonly List<(int Code, int File)> _lines = [];

    private Doctest(NamesInFile file, Expr.Constant docstring)
    {
        var code = new StringBuilder();
        string text = file.Source.Text;
        foreach (List<SourceSpan> example in ReadExamples(text, Inside(text, file.Source.GetSpan(docstring))))
        {
            string[] lines = [.. example.Select(line => $"{text[line.Start..line.End]}\n")];
            if (!SyntaxCheck.IsValid(string.Concat(lines)))
                continue;
            for (int index = 0; index < lines.Length; index++)
            {
                _lines.Add((code.Length, example[index].Start));
                code.Append(lines[index]);
            }
        }

        var analyzed =
            new AnalyzedFile(ParsedSource.From(code.ToString()), file.Code.Options with { Kind = FileKind.Module });
        Names = new NamesInFile(file.Project, file.Module, analyzed) { IsExample = true };
    }

    public NamesInFile Names { get; }

    /// <summary>The lines that say what the examples print.</summary>
    public List<SourceSpan> Output { get; } = [];

    /// <summary>The names that the examples read and do not bind, which they may find in their module.</summary>
    public IEnumerable<Variable> FreeNames =>
        Names.Model.Variables.Where(static each => each.Kind != VariableKind.Defined);

    /// <summary>
    /// Whether an example in a file, but for those in some of its strings, may read one of its globals.
    /// </summary>
    public static bool ReadsGlobal(NamesInFile file, string name, HashSet<PythonNode>? except = null) =>
        file.Source.Text.Contains(Prompt) && new UseFinder(file, [name]).Strings
            .Any(text => except?.Contains(text) != true
                && Of(file, text)?.FreeNames.Any(each => each.Name == name) == true);

    /// <summary>Null if the string has no example.</summary>
    public static Doctest? Of(NamesInFile file, Expr.Constant docstring) =>
        !file.IsExample && docstring.Value is PyStr text && text.Value.Contains(Prompt) && IsStatement(file, docstring)
            ? new Doctest(file, docstring)
            : null;

    /// <summary>Whether a string is a statement of its own, as a docstring is.</summary>
    public static bool IsStatement(NamesInFile file, Expr.Constant text) => file.ParentOf(text) is Stmt.Expr;

    /// <summary>Where part of one line of the code is in the file.</summary>
    public SourceSpan ToFile(SourceSpan span)
    {
        int index = _lines.BinarySearch((span.Start, int.MaxValue));
        (int code, int file) = _lines[~index - 1];
        return new SourceSpan(file + span.Start - code, span.Length);
    }

    /// <summary>A string's text without its prefix and quotes.</summary>
    private static SourceSpan Inside(string text, SourceSpan literal)
    {
        int start = text.IndexOfAny(['"', '\''], literal.Start);
        int quotes =
            literal.End - start >= 6 && text[start + 1] == text[start] && text[start + 2] == text[start] ? 3 : 1;
        return new SourceSpan(start + quotes, literal.End - start - (2 * quotes));
    }

    private List<List<SourceSpan>> ReadExamples(string text, SourceSpan within)
    {
        List<List<SourceSpan>> examples = [];
        bool inCode = false, inOutput = false;
        int LineEndLength(int at) => text.AsSpan(at) is ['\r', '\n', ..] ? 2 : 1;
        for (int start = within.Start, end; start < within.End; start = end + LineEndLength(end))
        {
            end = text.IndexOfAny(['\n', '\r'], start, within.End - start) is >= 0 and int found ? found : within.End;
            ReadOnlySpan<char> line = text.AsSpan(start, end - start).TrimStart();
            int code = Math.Min(end - line.Length + Prompt.Length + 1, end);
            bool starts = line.StartsWith(Prompt.AsSpan());
            inCode = starts || (inCode && line.StartsWith(More.AsSpan()));
            inOutput = inCode || (inOutput && !line.IsEmpty);
            if (starts)
                examples.Add([]);
            if (inCode)
                examples[^1].Add(new SourceSpan(code, end - code));
            else if (inOutput)
                Output.Add(new SourceSpan(start, end - start));
            if (end == within.End)
                break;
        }

        return examples;
    }
}
