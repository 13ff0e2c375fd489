using System.Text;
using PyAst.Analysis;
using PyAst.Files;
using PyAst.Outlines;

namespace PyAst.Projects.Modules;

/// <summary>
/// One file, and what is remembered of it. That depends on no other file, so a changed project shares it.
/// </summary>
internal sealed class ProjectFile(string path, string fullPath)
{
    private static readonly int SizeLimit = new PythonParseOptions().MaxSourceBytes;

    private volatile byte[]? _bytes;
    private WrittenImport[]? _imports;
    private HashSet<string> _plainNames = [];
    private (string Name, Global Global)[] _learnt = [];

    /// <summary>As the user would name it.</summary>
    public string Path => path;

    public string FullPath => fullPath;

    public string Folder { get; } = System.IO.Path.GetDirectoryName(fullPath)!;

    public FileKind Kind { get; } = SourceFile.KindOf(fullPath.AsSpan());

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

    public WrittenImport[] Imports => _imports ??= Read(bytes => ReadImports(bytes, null));

    public ModuleSummary Summary => field ??= new ModuleSummary(Read(bytes => Parse(bytes, ModuleSummary.Words)), this);

    public bool IsUnreadable { get; private set; }

    /// <summary>Whether a package is seen to have a name without a model. If not, it may still have it.</summary>
    public bool PlainlyHas(string name)
    {
        _ = Imports;
        return _plainNames.Contains(name);
    }

    /// <summary>What one global may be in the end.</summary>
    public Global GlobalOf(string name) => Array.Find(_learnt, each => each.Name == name).Global ?? Summary[name];

    /// <summary>Takes its imports and some globals from a model that is at hand, which may spare two parses.</summary>
    public void Learn(SourceFile file, string[] globals)
    {
        SemanticModel model = file.Analyzed.Model;
        _imports ??= ReadImports(file.Bytes, model);
        if (!model.HasStarImport)
            _learnt = Array.ConvertAll(
                globals, name => (name, ModuleSummary.Describe(model, model.Module.Lookup(name), Kind)));
    }

    /// <summary>Lends its bytes to a function. There are none if it cannot be read.</summary>
    public T Read<T>(Func<ReadOnlyMemory<byte>, T> use)
    {
        if (Text is not null)
            return use(Encoding.UTF8.GetBytes(Text));
        using FileBytes? loan = _bytes is null && !IsEmpty ? Borrow() : null;

        // The file may have been kept, and then saved, while it was being read.
        return use(_bytes ?? loan?.Memory ?? default);
    }

    /// <summary>Parses all of it. One that cannot be read is empty, and has a <see cref="Problem"/>.</summary>
    public SourceFile Open(AnalysisOptions options)
    {
        SourceFile file = Text is null
            ? Read(bytes => SourceFile.From(path, bytes.Span, options))
            : SourceFile.From(path, Text, options);
        file.LeadsOutside = LeadsOutside;
        try
        {
            int? cell = file.Notebook?.Errors is [var first, ..] ? first.Cell.Number : null;
            if (file.Errors is [var error, ..])
                Problem ??= new ProjectNote(path, error.Lineno, error.Offset, error.Message) { Cell = cell };
            return file;
        }
        catch (InvalidDataException error)
        {
            Problem ??= new ProjectNote(path, 0, 0, error.Message);
            return SourceFile.From(System.IO.Path.ChangeExtension(path, ".py"), "", options);
        }
    }

    private FileBytes? Borrow()
    {
        try
        {
            return FileBytes.Read(fullPath, SizeLimit);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or AstLimitException)
        {
            (Problem, IsUnreadable) = (new ProjectNote(path, 0, 0, error.Message), true);
            return null;
        }
    }

    private WrittenImport[] ReadImports(ReadOnlyMemory<byte> bytes, SemanticModel? model)
    {
        var hints = ImportHints.Of(bytes.Span, Kind);
        Mod.Module tree = model?.Module.Node as Mod.Module ?? Parse(bytes, hints.Words);
        WrittenImport[] imports = new ImportReader(tree, model, this, hints).Read();
        if (IsPackage)
            _plainNames = PlainNames.Of(tree, imports);
        return imports;
    }

    /// <summary>The tree, less the bodies of functions that hold none of some words, if those are given.</summary>
    private Mod.Module Parse(ReadOnlyMemory<byte> bytes, string[]? words)
    {
        try
        {
            if (Kind != FileKind.Notebook && words is not null)
                return (Text is null ? ModuleOutline.Parse(bytes.Span, words) : ModuleOutline.Parse(Text, words)).Root;
        }
        catch (Exception error) when (error is PythonSyntaxException or AstLimitException)
        {
            // What the rest of a broken file says still counts.
        }

        return Open(new AnalysisOptions()).Source.Root;
    }
}
