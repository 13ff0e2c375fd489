using System.Runtime.ExceptionServices;
using PyAst.Analysis;

namespace PyAst.Projects;

/// <summary>A file that a <see cref="FileSearch"/> has found, or a folder that it could not list.</summary>
public sealed class FoundFile
{
    internal FoundFile(string path) => Path = path;

    /// <summary>The path, starting as the one that was searched does.</summary>
    public string Path { get; }

    /// <summary>
    /// Whether it is known to have nothing to read. So it is for a pipe or a device, which may never end.
    /// </summary>
    public bool IsEmpty { get; internal init; }

    /// <summary>Whether it is a link to a file that the search leaves out. It is read, and never changed.</summary>
    public bool LeadsOutside { get; internal init; }

    /// <summary>For a folder, why it could not be listed; null for a file.</summary>
    public Exception? Failure { get; internal init; }

    /// <summary>Reads the file, or throws its <see cref="Failure"/>.</summary>
    /// <param name="options">What is known of it, as from <see cref="FolderLookup.GetOptions"/>.</param>
    /// <inheritdoc cref="SourceFile.Load" path="/exception"/>
    public SourceFile Load(AnalysisOptions? options = null)
    {
        if (Failure is not null)
            ExceptionDispatchInfo.Capture(Failure).Throw();
        SourceFile file = IsEmpty ? SourceFile.Over(Path, default, options) : SourceFile.Load(Path, options);
        file.LeadsOutside = LeadsOutside;
        return file;
    }

    /// <summary>The path.</summary>
    public override string ToString() => Path;
}
