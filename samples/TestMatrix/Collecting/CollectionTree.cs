using System.Text.RegularExpressions;

namespace TestMatrix.Collecting;

/// <summary>The tree that <c>pytest --collect-only</c> prints without <c>-q</c>.</summary>
internal static partial class CollectionTree
{
    [GeneratedRegex(@"^((?:  )*)<([A-Z]\w*) (.*)>$")]
    private static partial Regex NodeLine { get; }

    [GeneratedRegex(@"^platform .*, pytest-[1-7]\.")]
    private static partial Regex OldHeader { get; }

    /// <summary>Puts an id in the place of each leaf, and passes on the lines that are no part of a tree.</summary>
    public static IEnumerable<string> Flatten(IEnumerable<string> lines)
    {
        List<Node> path = [];
        bool showsRoot = true;
        foreach (string line in lines.Append("="))
        {
            showsRoot &= !OldHeader.IsMatch(line);
            GroupCollection parts = NodeLine.Match(line).Groups;
            int depth = parts[1].Length / 2;
            // With -v, a node's docstring follows it.
            bool isDocstring = parts[0].Success
                ? depth > path.Count || (depth > 0 && path[depth - 1].IsFunction)
                : line is [] or [' ', ..];
            if (isDocstring)
                continue;

            if (depth < path.Count && IdOf(path, showsRoot) is { } id)
                yield return id;
            path.RemoveRange(depth, path.Count - depth);
            if (parts[0].Success)
                path.Add(new Node(parts[2].Value, parts[3].Value));
            else
                yield return line;
        }
    }

    /// <param name="path">A leaf, after the nodes above it.</param>
    /// <param name="showsRoot">Whether the first folder is the one that ids start from, as since pytest 8.</param>
    private static string? IdOf(List<Node> path, bool showsRoot)
    {
        int file = path.FindIndex(node => node.Kind is not ("Dir" or "Package"));
        if (file < 0)
            return null;
        IEnumerable<Node> place = path[(showsRoot && file > 0 ? 1 : 0)..(file + 1)];
        return string.Join('/', place.Select(node => node.Name))
            + string.Concat(path[(file + 1)..].Select(node => "::" + node.Name));
    }

    private sealed record Node(string Kind, string Name)
    {
        public bool IsFunction => Kind is "Function" or "TestCaseFunction" or "Coroutine";
    }
}
