using System.Text;

namespace PyAst.Projects.Tests.Moving;

/// <summary>Runs a move on a project in memory.</summary>
/// <remarks>
/// A project is its files with <c> ## </c> between them, each as <c>path: text</c>. A bar is a line end.
/// </remarks>
internal static class MoveCases
{
    private static readonly string Root = Path.Combine(Path.GetTempPath(), "moves");

    /// <summary>The files that change, in the same form; or the first refusal or doubt.</summary>
    public static string Moved(string move, string files)
    {
        Dictionary<string, string> texts = new() { ["p/__init__.py"] = "", ["q/__init__.py"] = "" };
        foreach (string[] file in files.Split(" ## ").Select(each => each.Split(": ", 2)))
            texts[file[0]] = file[1].Replace('|', '\n') + "\n";
        var project = Project.FromTexts(
            texts.Select(each => KeyValuePair.Create(Path.Combine(Root, each.Key), each.Value)),
            new() { Roots = [Root] });

        RefactoringResult result = project.Move(move.Split(' ')[0], move.Split(' ')[1]);
        if (!result.Succeeded)
            return result.Refusals is [var refusal, ..]
                ? $"refused: {refusal.Message}"
                : $"doubt: {result.Doubts[0].Message}";
        return string.Join(" ## ", result.Changes.Changes.Select(change =>
        {
            string text = Encoding.UTF8.GetString(change.After!.Value.Span).TrimEnd('\n').Replace('\n', '|');
            return $"{Path.GetRelativePath(Root, change.NewPath).Replace('\\', '/')}: {text}";
        }).Order(StringComparer.Ordinal));
    }
}
