namespace PyAst.Analysis.Scopes;

/// <summary>The minor versions of Python 3 whose syntax is known.</summary>
internal static class KnownVersions
{
    public const int Oldest = 8, Newest = 15;

    public static Version? Require(Version? value) => value is null or { Major: 3, Minor: >= Oldest and <= Newest }
        ? value
        : throw new ArgumentOutOfRangeException(
            nameof(value), value, $"The target must be from Python 3.{Oldest} to 3.{Newest}.");
}
