namespace PyAst;

/// <summary>What a user who trims or compiles ahead of time is told.</summary>
internal static class TrimWarnings
{
    public const string Reflects = "System.Text.Json reflects on the type. Give a JsonTypeInfo instead.";
}
