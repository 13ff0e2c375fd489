using PyAst.Files;

namespace PyAst.Projects.Refactoring.Uses;

/// <summary>Looks at the files of a project that are not Python. One that cannot be read is passed over.</summary>
internal static class OtherFiles
{
    public static string[] List(string folder, SearchOption depth, string[] extensions)
    {
        try
        {
            return Directory.Exists(folder)
                ? [.. Directory.EnumerateFiles(folder, "*", depth)
                    .Where(path => extensions.Contains(Path.GetExtension(path)))]
                : [];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    public static FileBytes? Read(string path, int limit)
    {
        try
        {
            // A pipe might never end.
            return FileStatus.Of(RealPath.Of(path)).Type == FileType.File ? FileBytes.Read(path, limit) : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or AstLimitException)
        {
            return null;
        }
    }
}
