using System.Runtime.CompilerServices;

namespace PyAst.Analysis.Patterns;

/// <summary>The site of every node of a file, for matching at single nodes. Threads may share it.</summary>
internal sealed class FilePlaces
{
    private static readonly ConditionalWeakTable<AnalyzedFile, FilePlaces> Known = new();

    private readonly Dictionary<PythonNode, Site> _sites = [];

    private FilePlaces(PythonNode root)
    {
        var pending = new Stack<Site>([new Site(root, null)]);
        while (pending.Count > 0)
        {
            Site site = pending.Pop();
            if (_sites.ContainsKey(site.Node))
                continue;
            _sites.Add(site.Node, site);
            foreach (PythonNode child in Ast.IterChildNodes(site.Node))
                pending.Push(new Site(child, site));
        }
    }

    public static FilePlaces Of(AnalyzedFile file) => Known.GetValue(file, key => new FilePlaces(key.Source.Root));

    public Site? SiteOf(PythonNode node) => _sites.TryGetValue(node, out Site? site) ? site : null;
}
