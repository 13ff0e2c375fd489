namespace PyAst.Generator.Reading;

/// <summary>Knows what other tools have added to ASDL, so that their files get one error that says so.</summary>
internal static class Dialects
{
    public static Problem? FindForeign(List<AsdlToken> tokens)
    {
        for (int i = 0; i + 2 < tokens.Count; i++)
        {
            if (tokens[i].Kind == AsdlTokenKind.Name && ConstructAt(tokens, i) is { } construct)
            {
                return new Problem(
                    Rules.Syntax,
                    tokens[i].Place,
                    $"{construct} belongs to another dialect of ASDL. The file's other faults are not reported");
            }
        }
        return null;
    }

    private static string? ConstructAt(List<AsdlToken> tokens, int index)
    {
        (string name, AsdlToken next, AsdlToken third) = (tokens[index].Text, tokens[index + 1], tokens[index + 2]);
        return (name, next.Text) switch
        {
            ("generate" or "extern", "[") => $"The clause '{name} [...]'",
            (_, "[") => $"A type with arguments, '{name}[...]' (for 't*' or 't?'),",
            (_, "%") when third.Kind == AsdlTokenKind.Name => $"A shared variant, '{name} %{third.Text}',",
            (_, "<") when third.Kind == AsdlTokenKind.Name => $"A subtype, '{name} < {third.Text}',",
            (_, "!") => $"A shared type, '{name}!',",
            ("include", _) when next.Kind == AsdlTokenKind.Text || next.Is(":") =>
                "An 'include' line (for a second file in the project)",
            ("use", _) when next.Kind == AsdlTokenKind.Name && BraceFollowsPath(tokens, index + 1) =>
                "A 'use' block (for '(imports A)')",
            _ => null,
        };
    }

    private static bool BraceFollowsPath(List<AsdlToken> tokens, int start)
    {
        const int LongestPath = 8;
        int end = start;
        while (end - start < LongestPath && tokens[end].Kind == AsdlTokenKind.Name && !tokens[end].Is("module"))
            end++;
        return tokens[end].Is("{");
    }
}
