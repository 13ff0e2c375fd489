using System.Text.RegularExpressions;
using PyAst.Analysis;
using PyAst.Cli.Commands;

namespace PyAst.Cli.Rewriting;

/// <summary>The conditions that a rule file can put on a hole.</summary>
internal static class HoleTests
{
    private static readonly string[] Names = ["regex", "not-regex", "kind", "not-kind"];
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    /// <param name="entry">An entry <c>where.HOLE.TEST</c>.</param>
    /// <param name="values">Its strings, of which any one may fit.</param>
    /// <exception cref="RuleException">The test, an expression or a kind is wrong.</exception>
    public static Func<CodeCapture, bool> Make(TomlEntry entry, string[] values)
    {
        string test = entry.Key[2];
        if (!Names.Contains(test))
            throw new RuleException(entry.Line, Spelling.Unknown("condition", test, Names));

        bool wanted = !test.StartsWith("not-", StringComparison.Ordinal);
        if (test.EndsWith("kind", StringComparison.Ordinal))
        {
            NodeKind[] kinds = Array.ConvertAll(values, name => ToKind(name, entry.Line));
            return capture => capture.Nodes.All(node => kinds.Contains(node.NodeKind) == wanted);
        }

        Regex[] expressions = Array.ConvertAll(values, text => ToRegex(text, entry.Line));
        return capture => capture.Nodes.Select(CodeOf)
            .All(code => Array.Exists(expressions, regex => IsIn(regex, code)) == wanted);
    }

    /// <summary>
    /// A node as <c>Unparse</c> writes it, so that spelling counts as little as it does in a pattern.
    /// </summary>
    public static string CodeOf(PythonNode node) => (node as Expr.Name)?.Id ?? node.Unparse();

    private static NodeKind ToKind(string name, int line)
    {
        string[] names = Enum.GetNames<NodeKind>();
        string letters = name.Replace("_", "");
        return Array.Find(names, known => known.Equals(letters, StringComparison.OrdinalIgnoreCase)) is { } kind
            ? Enum.Parse<NodeKind>(kind)
            : throw new RuleException(line, Spelling.Unknown("kind of node", name, names));
    }

    private static Regex ToRegex(string text, int line)
    {
        try
        {
            return new Regex(text, RegexOptions.CultureInvariant, Patience);
        }
        catch (RegexParseException fault)
        {
            throw new RuleException(line, fault.Message);
        }
    }

    private static bool IsIn(Regex regex, string text)
    {
        try
        {
            return regex.IsMatch(text);
        }
        catch (RegexMatchTimeoutException)
        {
            throw new AstLimitException($"The regular expression {regex} takes too long on this file.");
        }
    }
}
