using System.Text;
using PyAst.Syntax;

namespace PyAst.Analysis.Patterns;

/// <summary>Fills the holes of a rule's message.</summary>
internal static class Messages
{
    private const int LongestQuote = 200;

    public static string Fill(string message, CodeMatch match)
    {
        var filled = new StringBuilder();
        int copied = 0;
        for (int start = message.IndexOf('$'); start >= 0; start = message.IndexOf('$', copied))
        {
            int name = message.Length - message.AsSpan(start).TrimStart('$').Length;
            int end = name + PythonNames.LengthAtStart(message.AsSpan(name));
            string hole = message[name..end];
            filled.Append(message, copied, start - copied)
                .Append(match.ValueOf(hole) is null ? message[start..end] : Quote(match.Capture(hole)));
            copied = end;
        }

        return filled.Append(message, copied, message.Length - copied).ToString();
    }

    /// <summary>The start of a hole's code, on one line.</summary>
    private static string Quote(CodeCapture capture)
    {
        string code = string.Join(", ", capture.Nodes.Take(LongestQuote).Select(capture.Searched.Code.Of)
            .Select(text => text[..Math.Min(text.Length, LongestQuote + 1)].ToString()));
        int end = Math.Min(code.IndexOf('\n') is >= 0 and int lineEnd ? lineEnd : code.Length, LongestQuote);
        end -= end > 0 && char.IsHighSurrogate(code[end - 1]) ? 1 : 0;
        return end == code.Length ? code : $"{code[..end]} ...";
    }
}
