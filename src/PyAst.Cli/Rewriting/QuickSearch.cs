using System.Text;
using PyAst.Analysis;
using PyAst.Cli.Reporting;
using PyAst.Cli.Terminals;

namespace PyAst.Cli.Rewriting;

/// <summary>Searches a valid module by its tree alone, which takes half the time of a whole document.</summary>
/// <remarks>Only the lines that match are decoded, and only where that is plain: a byte to each character.</remarks>
internal static class QuickSearch
{
    /// <summary>
    /// A generated file may have a thousand matches on one line, which should not be copied for each.
    /// </summary>
    private const int MostCopies = 4;

    /// <returns>The matches, or null if the file needs a <see cref="Projects.SourceFile"/>.</returns>
    public static Finding[]? Run(Input input, AnalysisOptions options, RuleSet rules, string format)
    {
        ReadOnlySpan<byte> rest = input.Bytes.Span;
        if (format == "json" || input.IsNotebook || TryParse(rest) is not { } tree)
            return null;

        // A bare tree does not know its package.
        if (options.ModuleName is not null && tree.Descendants<Stmt.ImportFrom>().Any(import => import.Level > 0))
            return null;
        IReadOnlyList<CodeMatch> matches = rules.FindAll(tree);
        if (matches.Count > 0 && !HasPlainLines(rest))
            return null;

        var findings = new Finding[matches.Count];
        long allowance = (long)MostCopies * rest.Length;
        for (int index = 0, line = 1; index < findings.Length; index++)
        {
            SourceRange range = matches[index].Range;
            rest = rest[StartOfLine(rest, range.Lineno - line)..];
            line = range.Lineno;
            int lastLine = StartOfLine(rest, range.EndLineno - line);
            ReadOnlySpan<byte> lines = rest[..(lastLine + StartOfLine(rest[lastLine..], 1))];
            if ((allowance -= lines.Length) < 0 || !Ascii.IsValid(lines))
                return null;

            string text = Encoding.ASCII.GetString(lines);
            var span = new SourceSpan(range.ColOffset, lastLine + range.EndColOffset - range.ColOffset);
            (string kind, string message) = Matches.Label(matches[index], text.AsSpan(span.Start, span.Length), format);
            findings[index] = new Finding(input.Name, kind, message)
            {
                Level = Level.Notice,
                Place = new Place(line, range.ColOffset + 1, range.EndLineno, range.EndColOffset + 1),
                Excerpt = new HighlightExcerpt(text, span, line),
            };
        }

        return findings;
    }

    private static Mod.Module? TryParse(ReadOnlySpan<byte> bytes)
    {
        try
        {
            return Ast.Parse(bytes);
        }
        catch (PythonSyntaxException)
        {
            return null;
        }
    }

    /// <summary>Whether each line ends in LF, and no coding line may give ASCII bytes another meaning.</summary>
    private static bool HasPlainLines(ReadOnlySpan<byte> bytes)
    {
        ReadOnlySpan<byte> top = bytes[..StartOfLine(bytes, 2)];
        return (!bytes.Contains((byte)'\r') || bytes.Count((byte)'\r') == bytes.Count("\r\n"u8))
            && top.Count("coding"u8) == top.Count("coding: utf-8"u8) + top.Count("coding=utf-8"u8);
    }

    /// <summary>Where the text is after some lines, or its end.</summary>
    private static int StartOfLine(ReadOnlySpan<byte> text, int linesDown)
    {
        int start = 0;
        for (; linesDown > 0 && start < text.Length; linesDown--)
            start = text[start..].IndexOf((byte)'\n') is >= 0 and int end ? start + end + 1 : text.Length;
        return start;
    }
}
