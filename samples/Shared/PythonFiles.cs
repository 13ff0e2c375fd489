using PyAst.Projects;

namespace Samples;

/// <summary>Finds and parses the files that a command line names, and reports those that it cannot.</summary>
internal sealed class PythonFiles
{
    /// <summary>The exit code for the worst trouble so far.</summary>
    public int Status { get; private set; }

    public void Fail(int status, string message)
    {
        Status = Math.Max(Status, status);
        Tool.Warn(message);
    }

    /// <summary>Yields each valid file once, in order. A folder stands for the <c>.py</c> files below it.</summary>
    public IEnumerable<(string Path, ParsedSource Source)> Read(IEnumerable<string> paths) =>
        Open(paths).Select(file => (file.Path, file.Source));

    /// <inheritdoc cref="Read"/>
    public IEnumerable<SourceFile> Open(IEnumerable<string> paths)
    {
        string[] named = [.. paths];
        foreach (FoundFile found in new FileSearch { RespectsGitIgnore = false }.Find(named))
        {
            bool isWanted =
                SourceFile.KindOf(found.Path) == PyAst.Analysis.FileKind.Module || named.Contains(found.Path);
            if (!isWanted || found.IsEmpty || Load(found) is not { } file)
                continue;
            foreach (PythonSyntaxError error in file.Errors)
                Fail(Tool.BadInput, error.ToString());
            if (file.Errors.Count == 0)
                yield return file;
        }
    }

    private SourceFile? Load(FoundFile found)
    {
        try
        {
            SourceFile file = found.Load();
            _ = file.Source;
            return file;
        }
        catch (Exception error) when (Tool.IsFileError(error) || error is ArgumentException or InvalidDataException)
        {
            Fail(Tool.CannotRun,
                $"{found.Path}: {(Path.Exists(found.Path) ? error.Message : "no such file or folder")}");
            return null;
        }
    }
}
