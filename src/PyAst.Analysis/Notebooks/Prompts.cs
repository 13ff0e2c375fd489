using System.Text.RegularExpressions;

namespace PyAst.Analysis.Notebooks;

/// <summary>The prompts in code that was pasted from a console, which IPython drops.</summary>
internal static class Prompts
{
    private const string Numbered = @"^(?:(?:(?:\[nav\]|\[ins\])? )?In \[\d+\]: |\s*\.{3,}: ?)";
    private const string Classic = @"^\s*(?:>>>|\.\.\.)[ \t]?";

    // IPython takes a prompt before a docstring for a part of that docstring.
    private const string BeforeDocstring = @"^\s*>>>\s*(?i:[rubf]*)(?:'''|"""""")";

    /// <summary>The text without IPython's own prompts, or null if it does not start with one.</summary>
    public static DerivedText? DropNumbered(DerivedText cell) =>
        (cell.Text.Contains("In [") || cell.Text.Contains("...:"))
        && TextLine.AllOf(cell.Text).SkipWhile(line => line.IsBlank).Take(2).Any(line => Find(Numbered, line).Success)
            ? Drop(Numbered, cell)
            : null;

    /// <summary>The text without Python's prompts, or null if it has none. Alone, three dots are an ellipsis.</summary>
    public static DerivedText? DropClassic(DerivedText cell) =>
        TextLine.AllOf(cell.Text).FirstOrDefault(line => line.Text.TrimStart() is ['>', '>', '>', ..]) is var first
        && !first.IsBlank && !Find(BeforeDocstring, first).Success
            ? Drop(Classic, cell)
            : null;

    private static DerivedText Drop(string prompt, DerivedText cell) =>
        cell.Without(TextLine.AllOf(cell.Text).Select(line => line.First(Find(prompt, line).Length)));

    private static Match Find(string pattern, TextLine line) => Regex.Match(line.Text.ToString(), pattern);
}
