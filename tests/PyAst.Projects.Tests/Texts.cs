using System.Text;

namespace PyAst.Projects.Tests;

/// <summary>Projects written on one line: <c>a.py: code | b.py: code</c>, with <c>⏎</c> for a line's end.</summary>
internal static class Texts
{
    public static Project Open(string files) => Project.FromTexts(
        files.Split('|').Select(file => file.Split(':', 2)).Select(
            pair => KeyValuePair.Create(pair[0].Trim(), pair[1].Trim(' ', '\r', '\n').Replace('⏎', '\n') + "\n")),
        new ProjectOptions { Jobs = 1 });

    /// <summary>The changed files in the same form, or else what stopped the change.</summary>
    public static string Show(RefactoringResult result) => !result.Succeeded ? result.ToString() : string.Join(
        " | ",
        result.Changes.Changes.Select(change =>
            $"{Path.GetRelativePath(".", change.NewPath).Replace('\\', '/')}: "
            + Encoding.UTF8.GetString(change.After!.Value.Span).TrimEnd('\n').Replace('\n', '⏎')));
}
