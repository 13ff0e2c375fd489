using System.Text;
using PyAst.Text;

namespace PyAst.Analysis.Checks.Versions;

/// <summary>
/// Finds the names and the <c>\N{...}</c> escapes whose characters are too new for an older Python's Unicode.
/// </summary>
internal static class UnicodeHistory
{
    private const string Escape = @"\N{";

    public static void Examine(ParsedSource source, Findings findings)
    {
        // Tokens cost more than all the other checks, and few files can need them.
        if (source.Text.IndexOf(Escape, StringComparison.Ordinal) < 0
            && NewestIn(source.Text, CharacterAges.InName) == Compiler.Oldest)
        {
            return;
        }

        Stack<bool> isRaw = new();
        foreach (PythonToken token in source.Tokens)
        {
            if (token.Kind == PythonTokenKind.Name)
                Require(token.Span, $"the name '{token.Text}'", NewestIn(token.Text, CharacterAges.InName));
            else if (token.Kind is PythonTokenKind.FStringStart or PythonTokenKind.TStringStart)
                isRaw.Push(!ReadsNames(token.Text));
            else if (token.Kind is PythonTokenKind.FStringEnd or PythonTokenKind.TStringEnd && isRaw.Count > 0)
                isRaw.Pop();
            else if (token.Kind == PythonTokenKind.FStringMiddle && isRaw.Count > 0 && !isRaw.Peek())
                ExamineEscapes(token.Span);
            else if (token.Kind == PythonTokenKind.String && ReadsNames(token.Text))
                ExamineEscapes(token.Span);
        }

        void ExamineEscapes(SourceSpan span)
        {
            string text = source.Text;
            for (int at = span.Start; at < span.End; at += text[at] == '\\' ? 2 : 1)
            {
                if (string.CompareOrdinal(text, at, Escape, 0, Escape.Length) == 0
                    && text.IndexOf('}', at, span.End - at) is > 0 and int close && text[at..(close + 1)] is var escape
                    && Ast.TryLiteralEval($"'{escape}'", out PyValue? value) && value is PyStr character)
                {
                    int needed = NewestIn(character.Value, CharacterAges.Assigned);
                    Require(new SourceSpan(at, escape.Length), escape, needed);
                }
            }
        }

        void Require(SourceSpan span, string construct, int needed)
        {
            if (needed == Compiler.Oldest)
                return;
            (int line, int column) = source.GetPosition(span.Start, ColumnUnit.Utf8);
            var range = new SourceRange(line, column, line, source.GetPosition(span.End, ColumnUnit.Utf8).Column);
            findings.Requirements.Add(new VersionRequirement(range, construct, needed, Compiler.Oldest));
        }
    }

    /// <summary>Whether a string that starts so is neither raw nor bytes.</summary>
    private static bool ReadsNames(string literal) =>
        !literal.TakeWhile(char.IsLetter).Any(static letter => letter is 'r' or 'R' or 'b' or 'B');

    /// <summary>The minor version that the newest character of a text came with.</summary>
    private static int NewestIn(string text, int[] runs)
    {
        // Counting bytes is a vectorized way to learn that all is ASCII.
        if (Encoding.UTF8.GetByteCount(text) == text.Length)
            return Compiler.Oldest;

        int age = 0;
        for (int index = 0; index < text.Length; index++)
        {
            if (text[index] < 0x80)
                continue;
            int codePoint = char.IsSurrogatePair(text, index) ? char.ConvertToUtf32(text, index++) : text[index];
            int found = Array.BinarySearch(runs, (codePoint * 16) + 15);
            age = Math.Max(age, runs[found >= 0 ? found : ~found - 1] % 16);
        }

        return Compiler.Oldest + age;
    }
}
