using PyAst.Cli.Terminals;
using PyAst.Projects;

namespace PyAst.Cli.Projects;

/// <summary>Writes an import graph and its cycles, as text or JSON.</summary>
internal sealed class GraphPrinter(ImportGraph graph, TextWriter output)
{
    /// <summary>A graph has many edges to each module, so each text is escaped once.</summary>
    private readonly Dictionary<string, string> _quoted = [];

    public static string NameOf(ImportKind kind) => kind switch
    {
        ImportKind.Eager => "eager",
        ImportKind.Optional => "optional",
        ImportKind.Deferred => "deferred",
        _ => "typing",
    };

    public void WritePaths(ProjectModule[] modules) => Array.ForEach(modules, each => WriteLine(each.Path!));

    public void WriteText(ProjectModule[] modules)
    {
        foreach (ProjectModule module in modules)
        {
            WriteLine($"{module} ({module.Path})");
            foreach (ImportEdge edge in graph.GetImports(module).Where(static each => !each.IsImplicit))
            {
                string where = edge.IsMissing ? ", not found" : edge.Module is null ? ", outside" : "";
                WriteLine($"  {edge.Line}: {edge.Name} ({NameOf(edge.Kind)}{where})");
            }
        }
    }

    public void WriteJson(ProjectModule[] modules) => WriteArray(modules, module =>
    {
        output.Write($"{{\"module\": {Quote(module.ToString())}, \"file\": {Quote(module.Path)}, \"imports\": [");
        Span<char> digits = stackalloc char[10];
        IReadOnlyList<ImportEdge> edges = graph.GetImports(module);
        for (int index = 0; index < edges.Count; index++)
        {
            ImportEdge edge = edges[index];
            output.Write(index == 0 ? "{\"module\": " : ", {\"module\": ");
            output.Write(Quote(edge.Name));
            output.Write(", \"file\": ");
            output.Write(Quote(edge.Module?.Path));
            output.Write(", \"line\": ");
            edge.Line.TryFormat(digits, out int length, provider: System.Globalization.CultureInfo.InvariantCulture);
            output.Write(digits[..length]);
            output.Write(", \"kind\": \"");
            output.Write(NameOf(edge.Kind));
            output.Write(
                edge.IsImplicit ? "\", \"implicit\": true}" : edge.IsMissing ? "\", \"missing\": true}" : "\"}");
        }

        output.Write("]}");
    });

    public void WriteCycles(ImportCycle[] cycles, bool asJson)
    {
        if (asJson)
        {
            WriteArray(cycles, cycle => output.Write(JsonText.Object(
                ("modules", cycle.Modules.Select(static each => each.ToString())),
                ("path", cycle.Path.Select(static each => each.ToString())),
                ("failure", cycle.Failure is not var (first, note) ? null : new (string, object?)[]
                {
                    ("first", first.ToString()), ("file", note.Path), ("line", note.Line), ("message", note.Message),
                }))));
            return;
        }

        foreach (ImportCycle cycle in cycles)
        {
            WriteLine(string.Join(" -> ", [.. cycle.Path, cycle.Path[0]]));
            if (cycle.Modules.Count > cycle.Path.Count)
                WriteLine($"  with {string.Join(", ", cycle.Modules.Except(cycle.Path))}");
            if (cycle.Failure is var (first, note))
                WriteLine($"  fails if {first} is imported first: {note}");
        }
    }

    private void WriteArray<T>(T[] items, Action<T> write)
    {
        for (int index = 0; index < items.Length; index++)
        {
            output.Write(index == 0 ? "[\n  " : ",\n  ");
            write(items[index]);
        }

        output.WriteLine(items.Length == 0 ? "[]" : "\n]");
    }

    private void WriteLine(string text) => output.WriteLine(Escaping.ForTerminal(text));

    private string Quote(string? text) => text is null ? "null"
        : _quoted.TryGetValue(text, out string? json) ? json
        : _quoted[text] = new PyStr(text).ToJson();
}
