using System.Globalization;

namespace PyAst.Benchmarks;

/// <summary>Edits that keep the layout, against LibCST and against a parse.</summary>
internal static class EditRows
{
    public static readonly OrderedDictionary<string, Func<Bench, Row>> Rows = new()
    {
        ["rename"] = bench => AgainstLibCst(bench, "rename", "rename a function (a shortcut)", Rename),
        ["insert"] = bench => AgainstLibCst(bench, "insert", "insert a statement", Insert),
        ["insert-cost"] = InParses,
    };

    /// <summary>LibCST would take minutes over the whole corpus.</summary>
    private const int Stride = 10;

    private static Row AgainstLibCst(Bench bench, string name, string title, Action<Stmt.FunctionDef> change)
    {
        byte[][] sources = bench.Corpus.Sources;
        IEnumerable<int> sample = Enumerable.Range(0, sources.Length)
            .Where(index => FirstFunction(Ast.Parse(sources[index])) is { } def && def.Body[0].Lineno > def.Lineno
                && def.Body[^1] is not Stmt.Expr { Value: Expr.Constant { Value: PyEllipsis } })
            .Where((_, rank) => rank % Stride == 0);
        string folder = bench.Corpus.CopyTo(bench.Scratch(name), sample), script = CPython.Script("edit.py");

        // LibCST removes the files that it cannot read, and leaves its result beside each of the others.
        bench.Peers.Add(Processes.Run(bench.LibCstPython, script, "prepare", name, folder).Trim());
        string[] paths = Directory.GetFiles(folder, "*.py", SearchOption.AllDirectories);
        if (Array.Find(paths, path => !HaveSameLines(Edit(path, change), File.ReadAllBytes(path + ".out"))) is { } odd)
            throw new InvalidDataException($"LibCST writes {Path.GetRelativePath(folder, odd)} differently.");

        return Row.Race(
            $"Read, {title} and write back, on {paths.Length} files, against LibCST",
            Probe.OnEach(paths, path => Edit(path, change)),
            new Probe(() => double.Parse(
                Processes.Run(bench.LibCstPython, script, "time", name, folder), CultureInfo.InvariantCulture)),
            Target.AtLeast(50));
    }

    /// <summary>Every file is changed. Both sides start from its bytes in memory, as the parse row does.</summary>
    private static Row InParses(Bench bench)
    {
        static void Edit(byte[] bytes)
        {
            var source = ParsedSource.From(bytes);
            if (FirstFunction(source.Root) is { } def)
                Insert(def);
            else
                source.Root.Body = [.. source.Root.Body, NewStatement()];
            source.ToBytes();
        }

        var ours = Probe.OnEach(bench.Corpus.Sources, Edit);
        return Row.Cost("`From`, insert a statement and `ToBytes`, in parses", ours, bench.Parsing, 6);
    }

    /// <summary>Both sides end with the file's new bytes in memory, so that the disk is not what is measured.</summary>
    private static byte[] Edit(string path, Action<Stmt.FunctionDef> change)
    {
        var source = ParsedSource.Load(path);
        change(FirstFunction(source.Root)!);
        return source.ToBytes();
    }

    /// <summary>LibCST puts no blank line between a definition and a new statement.</summary>
    private static bool HaveSameLines(byte[] ours, byte[] theirs)
    {
        static string[] LinesOf(byte[] bytes) =>
            System.Text.Encoding.Latin1.GetString(bytes).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

        return LinesOf(ours).SequenceEqual(LinesOf(theirs));
    }

    private static void Rename(Stmt.FunctionDef def) => def.Name += "_renamed";

    private static void Insert(Stmt.FunctionDef def) => def.Body = [.. def.Body, NewStatement()];

    private static Stmt.Expr NewStatement() => new(new Expr.Call(new Expr.Name("inserted", ExprContext.Load)));

    private static Stmt.FunctionDef? FirstFunction(Mod.Module module) =>
        module.Body.OfType<Stmt.FunctionDef>().FirstOrDefault();
}
