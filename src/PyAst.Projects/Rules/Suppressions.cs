using System.Text.RegularExpressions;
using PyAst.Analysis;
using PyAst.Syntax;

namespace PyAst.Projects.Rules;

/// <summary>The <c># pyast: ignore[id, ...]</c> comments of one file, and which have silenced a match.</summary>
internal sealed class Suppressions
{
    /// <summary>A word that every file with such a comment has.</summary>
    public const string Word = "pyast";

    private readonly ParsedSource _source;
    private readonly Dictionary<int, List<Mark>> _byLine = [];

    public Suppressions(ParsedSource source)
    {
        _source = source;
        if (!source.Text.Contains(Word, StringComparison.Ordinal))
            return;
        foreach (SourceSpan comment in source.Comments.Select(token => token.Span))
        {
            if (source.Text.AsSpan(comment.Start, comment.Length).Contains(Word.AsSpan(), StringComparison.Ordinal))
                _byLine[source.Lines.LineOf(comment.Start)] = [.. Read(comment)];
        }
    }

    public IEnumerable<Mark> Unused => _byLine.Values.SelectMany(marks => marks).Where(mark => !mark.IsUsed);

    private static Regex Directive => field ??= new(
        @"#\s*pyast\s*:\s*ignore(?:\s*\[(?<ids>[^\]#]*)\]|(?<rest>\s*[\[(=:]|[\w-]))?", RegexOptions.CultureInvariant);

    /// <summary>A comment counts where the shown code or the match starts, or where one with no block ends.</summary>
    public bool Silences(CodeMatch match, SourceSpan shown)
    {
        if (_byLine.Count == 0)
            return false;
        int last = StatementBlock.IsCompound(match.Nodes[^1]) ? 0 : match.Range.EndLineno;
        foreach (int line in (int[])[_source.Lines.LineOf(shown.Start), match.Range.Lineno, last])
        {
            if (_byLine.TryGetValue(line, out List<Mark>? marks)
                && marks.Find(mark => !mark.IsMalformed && (mark.Id is null || mark.Id == match.Rule!.Id)) is { } found)
            {
                return found.IsUsed = true;
            }
        }

        return false;
    }

    private IEnumerable<Mark> Read(SourceSpan comment)
    {
        for (Match found = Directive.Match(_source.Text, comment.Start, comment.Length); found.Success;)
        {
            var span = new SourceSpan(found.Index, found.Length);
            Group list = found.Groups["ids"];
            string[] ids = [.. list.Value.Split(',').Select(id => id.Trim()).Where(id => id.Length > 0).Distinct()];
            if (ids.Length == 0)
                yield return new Mark(span, null, list.Success || found.Groups["rest"].Success);
            foreach (string id in ids)
                yield return new Mark(span, id, IsMalformed: false);
            found = found.NextMatch();
        }
    }

    /// <summary>One id of a comment, or with none the whole comment, which silences every rule.</summary>
    internal sealed record Mark(SourceSpan Span, string? Id, bool IsMalformed)
    {
        public bool IsUsed { get; set; }
    }
}
