using PyAst.Analysis.Imports;
using PyAst.Analysis.Scopes.Flow;

namespace PyAst.Analysis.Patterns;

/// <summary>Where a name gets its value: a binding in some file of the project, or something outside it.</summary>
/// <param name="File">The file of the binding.</param>
/// <param name="Binding">The binding, which is no import; null if it is not in the project.</param>
/// <param name="FullName">Its full name, if it has one. With no binding either, nothing is known of it.</param>
internal sealed record ValueSource(SearchedFile File, Binding? Binding, string? FullName)
{
    /// <summary>How many imports and aliases are followed from one name. It also ends a circle of them.</summary>
    private const int MostSteps = 64;

    /// <summary>Whether it is a module of the project.</summary>
    public bool IsModule { get; private init; }

    public Stmt.ClassDef? Class => Binding?.Node as Stmt.ClassDef;

    /// <summary>The name of the built-in that it is.</summary>
    public string? BuiltIn => Binding is null && FullName?.Split('.') is [NameMatcher.BuiltIns, var name] ? name : null;

    /// <summary>Whether its code cannot be read.</summary>
    public bool IsOutside => Binding is null && !IsModule && BuiltIn is null;

    /// <summary>The sources of which a run picks one. An expression that is no dotted name has none.</summary>
    public static List<ValueSource> Of(HoleItem item) =>
        item.Declaration is { } declaration ? [Declared(item.File, declaration)]
        : item.Expression is { } expression ? Of(item.File, expression)
        : [];

    public static List<ValueSource> Of(SearchedFile file, Expr node)
    {
        var finder = new Finder();
        finder.Add(file, node, []);
        return finder.Found;
    }

    public static ValueSource Declared(SearchedFile file, PythonNode declaration) => At(
        file, file.Model.GetVariable(declaration)?.Bindings.FirstOrDefault(binding => binding.Node == declaration));

    /// <summary>What the model says that a name may hold.</summary>
    public static IEnumerable<Holding> OriginsOf(SearchedFile file, Expr.Name name) =>
        file.Model.GetVariable(name) is { } variable ? file.Model.Names.OriginsOf(name, variable).Distinct() : [];

    /// <summary>The names that an import leads through, from the one that the file writes.</summary>
    public static NameChain Follow(SearchedFile file, ImportedName import, string name) =>
        name[0] != '.' && file.OtherModules is { } project
            ? project.Follow(import.SureModule, name)
            : new NameChain([name], []);

    private static ValueSource At(SearchedFile file, Binding? binding) => new(
        file,
        binding,
        binding?.Variable.Scope.Parent is null && binding is not null && file.File?.Options.ModuleName is { } module
            ? $"{module}.{binding.Variable.Name}"
            : null);

    private sealed class Finder
    {
        private int _steps;

        public List<ValueSource> Found { get; } = [];

        public void Add(SearchedFile file, Expr node, string[] after)
        {
            if (NameMatcher.RootOf(node) is not { } root)
                return;
            string[] members = [.. DottedName.Of(node)!.Parts.Skip(1), .. after];
            foreach (Holding origin in OriginsOf(file, root).Take(MostSteps))
            {
                if (origin.Binding is { } binding)
                    Add(file, [binding], members);
                else if (origin.Star is { } star)
                    AddImported(file, star, star.NameOf(root.Id), members);
                else if (origin.Holds == Holds.Nothing && SemanticModel.IsBuiltIn(root.Id) && members.Length == 0)
                    Found.Add(new ValueSource(file, null, $"{NameMatcher.BuiltIns}.{root.Id}"));
                else
                    Found.Add(new ValueSource(file, null, null));
            }
        }

        private void Add(SearchedFile file, IReadOnlyList<Binding> bindings, string[] members)
        {
            foreach (Binding binding in bindings)
            {
                if (++_steps > MostSteps)
                {
                    Found.Add(new ValueSource(file, null, null));
                    return;
                }

                if (binding.Import is { } import)
                    AddImported(file, import, import.BoundName, members);
                else if (binding.Value is { } alias && NameMatcher.RootOf(alias) is not null)
                    Add(file, alias, members);
                else if (members.Length == 0)
                    Found.Add(At(file, binding));
                else
                    AddMember(file, file.Model.GetInnerScope(binding.Node), members);
            }
        }

        private void AddMember(SearchedFile file, Scope? scope, string[] members)
        {
            if (scope is { Kind: ScopeKind.Module or ScopeKind.Class } && scope.Find(members[0]) is { } variable)
                Add(file, file.Model.GetReachAtEnd(variable).Bindings, [.. members.Skip(1)]);
            else
                Found.Add(new ValueSource(file, null, null));
        }

        private void AddImported(SearchedFile file, ImportedName import, string start, string[] members)
        {
            string name = string.Join(".", [start, .. members]);
            NameChain chain = Follow(file, import, name);
            name = chain.Certain is [.., var last] ? last : name;
            if (chain.DefinedIn is not { } module || file.OtherModules!.Open(module) is not { } opened)
            {
                Found.Add(new ValueSource(file, null, chain.IsOpen || chain.Possible.Count > 0 ? null : name));
                return;
            }

            SearchedFile other = file.Beside(opened);
            if (name.Length > module.ToString().Length)
                AddMember(other, other.Model.Module, name[(module.ToString().Length + 1)..].Split('.'));
            else
                Found.Add(new ValueSource(other, null, name) { IsModule = true });
        }
    }
}
