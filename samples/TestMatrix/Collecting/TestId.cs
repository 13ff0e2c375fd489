using System.Text.RegularExpressions;

namespace TestMatrix.Collecting;

/// <summary>A line of <c>pytest --collect-only -q</c>: <c>file::Class::function[parameters]</c>.</summary>
/// <param name="Text">The whole id.</param>
/// <param name="File">The file, relative to pytest's root folder.</param>
/// <param name="Names">The classes and the function, joined by <c>::</c>.</param>
/// <param name="Parameters">What stands between the brackets, if there are any.</param>
internal sealed partial record TestId(string Text, string File, string Names, string? Parameters)
{
    [GeneratedRegex(@"^(\S.*?\.py)::([^\[\s]+)(?:\[(.*)\])?$")]
    private static partial Regex Pattern { get; }

    /// <summary>Reads the ids of a list or a tree, which end where a section on warnings or errors begins.</summary>
    public static List<TestId> ReadAll(string output)
    {
        List<TestId> ids = [];
        foreach (string line in CollectionTree.Flatten(output.Split('\n').Select(line => line.TrimEnd('\r', ' '))))
        {
            if (line.StartsWith('=') && ids.Count > 0)
                break;
            if (!line.StartsWith("ERROR ", StringComparison.Ordinal)
                && Pattern.Match(line) is { Success: true, Groups: var parts })
                ids.Add(new TestId(line, parts[1].Value, parts[2].Value, parts[3].Success ? parts[3].Value : null));
        }
        return ids;
    }
}
