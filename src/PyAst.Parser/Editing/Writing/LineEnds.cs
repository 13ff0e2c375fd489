namespace PyAst.Editing;

/// <summary>Ends logical lines.</summary>
internal static class LineEnds
{
    /// <summary>Ends a line with nothing but its type comment, if it has one.</summary>
    public static void WriteNew(Script script, string? typeComment)
    {
        if (typeComment is not null)
            script.Write("  # type: " + typeComment);
        script.EndLine();
    }

    /// <summary>Ends a line with what followed a token on its old one, unless that is a stale type comment.</summary>
    public static void Copy(Script script, Original source, int token, string? typeComment, string? oldTypeComment)
    {
        if (typeComment != oldTypeComment)
        {
            WriteNew(script, typeComment);
            return;
        }

        script.Copy(source, source.Map.EndOf(token), source.Map.AfterLineOf(token), null);
        script.EndLine();
    }
}
