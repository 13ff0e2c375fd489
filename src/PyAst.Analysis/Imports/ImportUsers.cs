using PyAst.Analysis.Scopes;

namespace PyAst.Analysis.Imports;

/// <summary>Which code needs which import, so that those which lose their last user can go.</summary>
/// <remarks>
/// A user is a node that reads the import's name. A walker is one that reaches a submodule through another import:
/// <c>logging.handlers.X</c>, after <c>import logging</c>, needs whichever import has loaded <c>logging.handlers</c>.
/// </remarks>
internal sealed class ImportUsers
{
    private readonly ImportContext _context;
    private readonly ImportKeepers _keepers;
    private readonly Dictionary<ImportedName, List<Expr>> _users = [];
    private readonly Dictionary<string, List<Expr>> _walkers = [];

    /// <summary>The attributes that follow each name which has any.</summary>
    private readonly Dictionary<Expr, string> _attributes = [];

    /// <param name="context">The file, whose tree has not changed yet.</param>
    /// <param name="variables">Those whose imports may go.</param>
    public ImportUsers(ImportContext context, IReadOnlyCollection<Variable> variables)
    {
        (_context, _keepers) = (context, new ImportKeepers(context, variables));
        HashSet<Expr> inner = [];
        foreach (Expr.Attribute chain in context.File.Source.Root.Descendants<Expr.Attribute>())
        {
            if (!inner.Contains(chain) && Occurrences.RootOf(chain, out string attributes) is { } root)
                _attributes[root] = attributes;
            inner.Add(chain.Value);
        }

        HashSet<Variable> asked = [.. variables];
        HashSet<string> packages =
            [.. variables.SelectMany(ImportsOf).Select(import => ImportedName.TopPackage(import.QualifiedName))];
        foreach (Variable variable in context.Model.Imports
            .Where(import => !import.IsStar && packages.Contains(ImportedName.TopPackage(import.QualifiedName)))
            .Select(import => import.Variable!).Distinct())
        {
            Read(variable, asked.Contains(variable));
        }
    }

    /// <summary>The imports that had users, and that nothing needs once some nodes are gone.</summary>
    public HashSet<ImportedName> FindUnneeded(Func<Expr, bool> isGone)
    {
        HashSet<string> walked =
            [.. _walkers.Where(each => !each.Value.TrueForAll(node => isGone(node))).Select(each => each.Key)];
        return
        [
            .. _users.Where(each => each.Value.TrueForAll(node => isGone(node))).Select(each => each.Key)
                .Where(import => !Submodules(import.QualifiedName).Any(walked.Contains)
                    && !_keepers.IsTaken(import.Variable!)),
        ];
    }

    /// <summary>Each start of a dotted name that has a dot: <c>a.b</c> and <c>a.b.c</c>.</summary>
    private static IEnumerable<string> Submodules(string name) => DottedName.Prefixes(name).Skip(1);

    private static IEnumerable<ImportedName> ImportsOf(Variable variable) =>
        variable.Bindings.Select(binding => binding.Import).OfType<ImportedName>();

    private static void Add<TKey>(Dictionary<TKey, List<Expr>> lists, TKey key, Expr node)
        where TKey : notnull
    {
        if (!lists.TryGetValue(key, out List<Expr>? nodes))
            lists[key] = nodes = [];
        nodes.Add(node);
    }

    private IEnumerable<ImportedName> BindersOf(Reference read, Variable variable) =>
        read is { Kind: ReferenceKind.Read, Node: Expr.Name name } && read.Variable == variable
            ? _context.ImportsAt(name.Id, name).Where(import => import.Variable == variable)
            : ImportsOf(variable);

    private void NoteWalker(Expr node, string full, ImportedName through)
    {
        foreach (string module in Submodules(full))
        {
            if (!ImportPlan.Loads(through, module) && StandardLibrary.IsSubmodule(module) != false)
                Add(_walkers, module, node);
        }
    }

    private void Read(Variable variable, bool mayGo)
    {
        HashSet<ImportedName> used = [], stay = [], walkedWhole = [];
        bool keepsAll = false;
        foreach (Reference read in variable.References)
        {
            string attributes = _attributes.GetValueOrDefault(read.Node) ?? "";
            keepsAll |= read.Kind == ReferenceKind.Export;
            foreach (ImportedName binder in BindersOf(read, variable))
            {
                string full = binder.BoundName + attributes;
                ImportedName import = _context.Loaders.Closest(binder, full);
                NoteWalker(read.Node, full, import);

                // A package that is passed on, or named in a string, may be asked for any of its submodules.
                keepsAll |= attributes.Length == 0 && _context.Loaders.IsSharedPackage(variable);
                if (DottedName.Extends(full, import.QualifiedName)
                    || StandardLibrary.EverHad(ImportedName.TopPackage(full)))
                    walkedWhole.Add(import);
                used.Add(import);
                if (mayGo)
                    Add(_users, import, read.Node);
            }
        }

        if (!mayGo)
            return;
        foreach (Binding deletion in variable.Bindings.Where(binding => binding.Kind == BindingKind.Deletion))
            stay.UnionWith(_context.ImportsAt(variable.Name, deletion.Statement!));

        // `import p.plugin`, where only `p` is used, is there for what the plugin does.
        foreach (ImportedName import in used)
        {
            if (keepsAll || stay.Contains(import) || !walkedWhole.Contains(import) || _keepers.Keeps(import))
                _users.Remove(import);
        }
    }
}
