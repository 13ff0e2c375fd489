namespace PyAst.Json;

/// <summary>What the reader and the writer agree on.</summary>
internal static class JsonFormat
{
    public const int Version = 1;

    // No field can have these names, since an ASDL name starts with a letter.
    public const string TypeKey = "_type";
    public const string VersionKey = "_version";
}
