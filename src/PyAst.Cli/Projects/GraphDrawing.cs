using PyAst.Cli.Drawing;
using PyAst.Cli.Terminals;
using PyAst.Projects;

namespace PyAst.Cli.Projects;

/// <summary>Draws the imports among some modules for Graphviz or Mermaid, with a box for each package.</summary>
/// <remarks>An import that is not eager is dashed. Implicit ones are left out, as the boxes show them.</remarks>
internal sealed class GraphDrawing(ImportGraph graph, ProjectModule[] modules, TextWriter output)
{
    private readonly Dictionary<ProjectModule, int> _numbers =
        modules.Index().ToDictionary(each => each.Item, each => each.Index);

    public void Write(bool isDot)
    {
        output.WriteLine(
            isDot ? "digraph imports {\n  rankdir=LR;\n  node [shape=box, fontname=\"Helvetica\"];" : "flowchart LR");
        List<string> open = [];
        int boxes = 0;
        foreach (ProjectModule module in modules.OrderBy(
            each => string.Join('\0', PackageOf(each)), StringComparer.Ordinal))
        {
            string[] package = PackageOf(module);
            Close(open.AsEnumerable().Zip(package).TakeWhile(static each => each.First == each.Second).Count());
            while (open.Count < package.Length)
            {
                string label = Label(string.Join('.', package[..(open.Count + 1)]));
                Line(isDot ? $"subgraph cluster_{boxes++} {{ label={label};" : $"subgraph p{boxes++}[{label}]");
                open.Add(package[open.Count]);
            }

            string name = Label(module.ToString());
            Line(isDot ? $"m{_numbers[module]} [label={name}];" : $"m{_numbers[module]}[{name}]");
        }

        Close(0);
        foreach (ProjectModule module in modules)
        {
            foreach (IGrouping<ProjectModule, ImportEdge> edges in graph.GetImports(module)
                .Where(edge => edge is { IsImplicit: false, Module: { } other } && _numbers.ContainsKey(other))
                .GroupBy(static edge => edge.Module!))
            {
                ImportKind kind = edges.Min(static edge => edge.Kind);
                (int from, int to, string how) = (_numbers[module], _numbers[edges.Key], GraphPrinter.NameOf(kind));
                Line((isDot, kind) switch
                {
                    (true, ImportKind.Eager) => $"m{from} -> m{to};",
                    (true, _) => $"m{from} -> m{to} [style=dashed, label=\"{how}\"];",
                    (_, ImportKind.Eager) => $"m{from} --> m{to}",
                    _ => $"m{from} -. {how} .-> m{to}",
                });
            }
        }

        if (isDot)
            output.WriteLine("}");

        void Line(string text) => output.WriteLine($"{new string(' ', 2 * (open.Count + 1))}{text}");

        void Close(int depth)
        {
            while (open.Count > depth)
            {
                open.RemoveAt(open.Count - 1);
                Line(isDot ? "}" : "end");
            }
        }

        string Label(string text) => Escaping.ForTerminal(text) is var safe && isDot
            ? $"\"{DotDrawing.Escape(safe)}\""
            : $"\"{string.Concat(safe.Select(ForMermaid))}\"";
    }

    private static string ForMermaid(char each) => "\"#<>&`\\".Contains(each) ? $"#{(int)each};" : $"{each}";

    private static string[] PackageOf(ProjectModule module) =>
        module.ToString().Split('.')[..^(module.IsPackage ? 0 : module.Kind == Analysis.FileKind.Notebook ? 2 : 1)];
}
