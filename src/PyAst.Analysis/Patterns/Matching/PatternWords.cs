using PyAst.Syntax;

namespace PyAst.Analysis.Patterns;

/// <summary>The words that all code which matches a pattern has.</summary>
internal static class PatternWords
{
    /// <returns>The longest first, as it is likely to be the rarest.</returns>
    public static IReadOnlyList<string> Of(CodePattern pattern)
    {
        Snippet snippet = pattern.Snippet;

        // Only the last part of a dotted name must be written: a relative import or a re-export can hide the others.
        HashSet<PythonNode> hidden =
        [
            .. snippet.Nodes.OfType<Expr.Attribute>()
                .Where(chain => pattern.FollowsImports && snippet.FreeName(chain) is not null)
                .Select(chain => chain.Value),
        ];
        return
        [
            .. snippet.Nodes.Where(node => !hidden.Contains(node)).SelectMany(WordsOf)
                .Where(word => snippet.HoleOf(word) is null && PythonNames.IsIdentifier(word))
                .Distinct().OrderByDescending(word => word.Length),
        ];
    }

    private static IEnumerable<string> WordsOf(PythonNode node) => node.Descriptor.Fields
        .Where(field => field.TypeName == "identifier").Select(field => field.GetValue(node)).OfType<string>()
        .SelectMany(name => name.Split('.'));
}
