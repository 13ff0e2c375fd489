using System.Collections.Concurrent;

namespace PyAst.Analysis.Scopes;

/// <summary>What a tree's <c>import *</c> statements may bind, as far as its project can tell.</summary>
internal sealed class StarImports(SemanticModel model)
{
    private ConcurrentDictionary<string, bool> Known => field ??= new(1, 7);

    private string[] Modules => field ??=
    [
        .. model.Table.Imports.Where(static site => Occurrences.NameOf(site.Alias) is null)
            .Select(site => new ImportedName(site.Statement, site.Alias, site.Scope, model.Package).Module).Distinct(),
    ];

    public bool MayBind(string name) => model.HasStarImport
        && (model.Options.OtherModules is not { } project || Known.GetOrAdd(
            name, key => Array.Exists(Modules, module => project.StarBinds(module, key) != Certainty.No)));
}
