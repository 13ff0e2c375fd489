using System.Globalization;

namespace PyAst.Benchmarks;

/// <summary>Edits that keep the layout, against LibCST.</summary>
internal static class EditRows
{
    public static readonly OrderedDictionary<string, Func<Bench, Row>> Rows = new()
    {
        ["rename"] = Rename,
    };

    /// <summary>LibCST would take minutes over the whole corpus.</summary>
    private const int Stride = 10;

    private const string Suffix = "_renamed";

    public static Row Rename(Bench bench)
    {
        byte[][] sources = bench.Corpus.Sources;
        IEnumerable<int> sample = Enumerable.Range(0, sources.Length)
            .Where(index => FirstFunction(Ast.Parse(sources[index])) is not null)
            .Where((_, rank) => rank % Stride == 0);
        string folder = bench.Corpus.CopyTo(bench.Scratch("rename"), sample), script = CPython.Script("rename.py");

        // LibCST removes the files that it cannot read, and leaves its result beside each of the others.
        bench.Peers.Add(Processes.Run(bench.LibCstPython, script, "prepare", folder).Trim());
        string[] paths = Directory.GetFiles(folder, "*.py", SearchOption.AllDirectories);
        if (paths.FirstOrDefault(path => !Rename(path).SequenceEqual(File.ReadAllBytes(path + ".out"))) is { } odd)
            throw new InvalidDataException($"LibCST writes {Path.GetRelativePath(folder, odd)} differently.");

        return Row.Race(
            $"Read, rename a function and write back, on {paths.Length} files, against LibCST",
            Probe.Warm(() => Probe.Seconds(() => Array.ForEach(paths, path => Rename(path)))),
            new Probe(() => double.Parse(
                Processes.Run(bench.LibCstPython, script, "time", folder), CultureInfo.InvariantCulture)),
            Target.AtLeast(50));
    }

    /// <summary>Both sides end with the file's new bytes in memory, so that the disk is not what is measured.</summary>
    private static byte[] Rename(string path)
    {
        var source = ParsedSource.Load(path);
        FirstFunction(source.Root)!.Name += Suffix;
        return source.ToBytes();
    }

    private static Stmt.FunctionDef? FirstFunction(Mod.Module module) =>
        module.Body.OfType<Stmt.FunctionDef>().FirstOrDefault();
}
