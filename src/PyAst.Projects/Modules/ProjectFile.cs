using PyAst.Analysis;
using PyAst.Outlines;

namespace PyAst.Projects.Modules;

/// <summary>
/// One file, and what is remembered of it. That depends on no other file, so a changed project shares it.
/// </summary>
internal sealed class ProjectFile(string path, string fullPath)
{
    private volatile byte[]? _bytes;

    /// <summary>As the user would name it.</summary>
    public string Path => path;

    public string FullPath => fullPath;

    public FileKind Kind { get; } = SourceFile.KindOf(fullPath);

    public bool IsPackage { get; } = System.IO.Path.GetFileName(fullPath) is "__init__.py" or "__init__.pyi";

    /// <summary>Whether it is one of those that the user asked for, and not just near them.</summary>
    public bool IsChosen { get; init; }

    /// <summary>Whether a link leads to it out of the searched folders, so that it must not be changed.</summary>
    public bool LeadsOutside { get; init; }

    /// <summary>Whether it is known to be empty, or is a pipe or a device that a read would wait for.</summary>
    public bool IsEmpty { get; init; }

    /// <summary>Its text, where that was given and the disk is not to be read.</summary>
    public string? Text { get; init; }

    /// <summary>Its bytes, where the disk does not hold them or soon will not.</summary>
    public byte[]? Bytes { get => _bytes; set => _bytes = value; }

    /// <summary>Why it could not be read, or its first syntax error, if either has been met.</summary>
    public ProjectNote? Problem { get; private set; }

    public WrittenImport[] Imports => field ??= ReadImports();

    public ModuleSummary Summary => field ??= new ModuleSummary(Parse(ReadBytes(), ModuleSummary.Words), this);

    public bool MayNameTypeChecking { get; private set; }

    public bool IsUnreadable { get; private set; }

    /// <summary>Its bytes; none if it cannot be read.</summary>
    public byte[] ReadBytes()
    {
        if (Text is not null)
            return System.Text.Encoding.UTF8.GetBytes(Text);
        if (_bytes is { } kept)
            return kept;
        try
        {
            byte[] read = IsEmpty ? [] : SourceFile.Load(fullPath).Bytes.ToArray();

            // The file may have been kept and then saved while it was being read.
            return _bytes ?? read;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            (Problem, IsUnreadable) = (new ProjectNote(path, 0, 0, error.Message), true);
            return [];
        }
    }

    /// <summary>Parses all of it. One that cannot be read is empty, and has a <see cref="Problem"/>.</summary>
    public SourceFile Open(AnalysisOptions options)
    {
        SourceFile file = Text is not null ? SourceFile.From(path, Text, options)
            : SourceFile.From(path, ReadBytes(), options);
        try
        {
            if (file.Errors is [var error, ..])
                Problem ??= new ProjectNote(path, error.Line, error.Column, error.Message) { Cell = error.Cell };
            return file;
        }
        catch (InvalidDataException error)
        {
            Problem = new ProjectNote(path, 0, 0, error.Message);
            return SourceFile.From(System.IO.Path.ChangeExtension(path, ".py"), "", options);
        }
    }

    private WrittenImport[] ReadImports()
    {
        byte[] bytes = ReadBytes();
        MayNameTypeChecking = Searches.TypeChecking.MayBeIn(bytes, Kind);
        return new ImportReader(Parse(bytes, ImportReader.Words), this, Searches.Calls.MayBeIn(bytes, Kind)).Read();
    }

    /// <summary>The tree, less the bodies of functions that hold none of some words.</summary>
    private Mod.Module Parse(byte[] bytes, string[] words)
    {
        try
        {
            if (Kind != FileKind.Notebook)
                return (Text is null ? ModuleOutline.Parse(bytes, words) : ModuleOutline.Parse(Text, words)).Root;
        }
        catch (Exception error) when (error is PythonSyntaxException or AstLimitException)
        {
            // What the rest of a broken file says still counts.
        }

        return Open(new AnalysisOptions()).Source.Root;
    }

    private static class Searches
    {
        public static readonly WordSearch TypeChecking = new("TYPE_CHECKING"), Calls = new(DynamicImports.Words);
    }
}
