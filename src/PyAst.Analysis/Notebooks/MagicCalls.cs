using System.Text;
using PyAst.Analysis.Scopes;

namespace PyAst.Analysis.Notebooks;

/// <summary>The Python that stands for a magic: a call that has the magic's text as its argument.</summary>
internal static class MagicCalls
{
    private const string Call = $"{CellMarks.Shell}().run_ipython_syntax(", Separator = "; ";

    /// <summary>
    /// A stand-in that takes as many lines as the magic does, for the sake of errors that name a line.
    /// </summary>
    public static (SourceSpan Span, string Text) Whole(string text, SourceSpan span)
    {
        string magic = text.Substring(span.Start, span.Length);
        return (span, $"{Call}{new PyStr(magic)}{new string('\n', magic.Count(each => each == '\n'))})");
    }

    /// <summary>The same, but in <c>%time f(x)</c> only the start is replaced, and a <c>;</c> follows.</summary>
    public static (SourceSpan Span, string Text) BeforeCode(string text, SourceSpan span)
    {
        int length = Magics.LengthBeforeCode(text.Substring(span.Start, span.Length));
        (SourceSpan replaced, string call) = Whole(text, length > 0 ? new SourceSpan(span.Start, length) : span);
        return (replaced, length > 0 ? call + Separator : call);
    }

    /// <summary>The code that <see cref="BeforeCode"/> has left in view, each to the end of its line.</summary>
    public static IEnumerable<SourceSpan> CodeAfterCalls(DerivedText code) =>
        from end in code.EndsOfStandIns
        where code.Text.AsSpan(0, end).EndsWith(Separator.AsSpan())
        select new SourceSpan(end, TextLine.From(code.Text, end).End - end);

    /// <summary>Code with its magics in the place of their stand-ins. One that was tampered with stays.</summary>
    public static string Restore(string code)
    {
        var restored = new StringBuilder();
        int done = 0;
        for (int start = 0; (start = code.IndexOf(Call, start, StringComparison.Ordinal)) >= 0;)
        {
            int literal = start + Call.Length, end = StringEnd(code, literal);
            ReadOnlySpan<char> rest = code.AsSpan(end).TrimStart();
            if (rest is [')', ..] && Ast.TryLiteralEval(code[literal..end], out PyValue? value) && value is PyStr magic)
            {
                restored.Append(code, done, start - done).Append(magic.Value);
                bool hasCode = magic.Value is [.., ' '] && rest[1..].StartsWith(Separator.AsSpan());
                done = code.Length - rest.Length + 1 + (hasCode ? Separator.Length : 0);
            }

            start = end;
        }

        return restored.Append(code, done, code.Length - done).ToString();
    }

    public static bool AreIn(string code) => code.Contains(Call);

    private static int StringEnd(string code, int start)
    {
        if (code.AsSpan(start) is not ['\'' or '"', ..])
            return start;

        int at = start + 1;
        while (at < code.Length && code[at] != code[start])
            at += code[at] == '\\' ? 2 : 1;
        return Math.Min(at + 1, code.Length);
    }
}
