using PyAst.Analysis;
using PyAst.Projects.Modules;

namespace PyAst.Projects.Exports;

/// <summary>An open file of a project, whose names can be followed to other files. It is for one thread.</summary>
/// <param name="project">The project.</param>
/// <param name="module">The module that the code is in.</param>
/// <param name="code">The module's code, or an example from one of its docstrings.</param>
internal sealed class NamesInFile(ProjectNames project, ProjectModule module, AnalyzedFile code)
{
    /// <summary>
    /// How many assignments such as <c>m = shop.cart</c> are followed. It also ends a circle of them.
    /// </summary>
    private const int MostAssignments = 4;

    public ProjectNames Project => project;

    public ProjectModule Module => module;

    public AnalyzedFile Code => code;

    public ParsedSource Source => code.Source;

    public SemanticModel Model => code.Model;

    /// <summary>Whether the code is a doctest, which starts with a copy of its module's globals.</summary>
    public bool IsExample { get; init; }

    public Lazy<ParentMap<PythonNode>> Parents => field ??= new(code.Source.Root.GetParents);

    public PythonNode? ParentOf(PythonNode node) => Parents.Value.GetParent(node);

    /// <summary>What reaches a name, less the stars that do not bind it.</summary>
    public Reach Narrow(Reach reach) =>
        reach.MayBeFromStar ? reach.Given(star => StarBinds(star, reach.Variable.Name)) : reach;

    public Certainty StarBinds(ImportedName star, string name) => project.Exports.StarBinds(ModuleOf(star), name);

    /// <summary>The module after <c>from</c>; null if it is not the project's.</summary>
    public ProjectModule? ModuleOf(ImportedName import) => project.Table.Find(module, ImportTarget.Of(import));

    public Resolution Resolve(ImportedName import, string attributes = "") => project.Follower.Follow(
        project.Steps.Start(
            module, ImportTarget.Of(import), attributes, IsExample ? 0 : Moment.Before(import.Statement)));

    /// <summary>
    /// What a name or a chain of attributes is. The chain may start with a literal <c>import_module</c>.
    /// </summary>
    public Resolution Resolve(Expr node, string attributes = "") => Resolve(node, attributes, MostAssignments);

    /// <summary>What some attributes of a variable are where nothing runs, so that any binding may be meant.</summary>
    public Resolution Resolve(Variable variable, string attributes) =>
        Resolve(variable, null, attributes, assignments: 0);

    /// <summary>What some code is when an attribute is read from it: after <c>m = shop.cart</c>, the module.</summary>
    public Resolution ResolveOwner(Expr node) => Resolve(node, "", MostAssignments, isOwner: true);

    /// <summary>The module that <c>import_module("m")</c> or <c>sys.modules["m"]</c> gives.</summary>
    public ImportTarget? ImportedBy(Expr node) => node switch
    {
        Expr.Call call when DynamicImports.Loaded(call, Model, module.IsPackage) is { } target =>
            DynamicImports.GivesTop(call, Model)
                ? target with { Module = Dotted.SplitFirst(target.Module).First } : target,
        Expr.Subscript { Slice: Expr.Constant { Value: PyStr name } } item when IsModuleTable(item.Value) =>
            new ImportTarget(0, name.Value, ""),
        _ => null,
    };

    public bool IsModuleTable(Expr node) =>
        node is Expr.Attribute { Attr: "modules" } or Expr.Name
            && Model.GetQualifiedNames(node).Contains("sys.modules");

    private Resolution Resolve(Expr node, string more, int assignments, bool isOwner = false)
    {
        (Expr root, string attributes) = Dotted.Split(node);
        attributes = Dotted.Join(attributes, more);
        if (root is not Expr.Name name)
        {
            return ImportedBy(root) is { } target
                ? project.Follower.Follow(module, target, attributes)
                : Resolution.OfUnknown(new(module.Path, root.Lineno, 0, "only types could tell what this is"));
        }

        if (name.Ctx == ExprContext.Store && Model.GetVariable(name) is { } variable)
            return Resolution.Of(Define(variable, BindingKind.Assignment, name.Lineno, attributes));
        Reach reach = Narrow(Model.GetReach(name));
        return Resolve(reach.Variable, reach, attributes, isOwner || attributes.Length > 0 ? assignments : 0);
    }

    private Resolution Resolve(Variable variable, Reach? reach, string attributes, int assignments)
    {
        List<Resolution> all = [];

        // Code that cannot run is read as if any binding could reach it.
        if (module.Kind == FileKind.Stub || reach is { Bindings.Count: 0, MayBeUnbound: false, MayBeFromStar: false })
            reach = null;
        foreach (Binding binding in reach?.Bindings ?? variable.Bindings)
        {
            if (binding.Import is { } import)
                all.Add(Resolve(import, attributes));
            else if (assignments > 0 && binding.Value is { } value && IsModule(value, assignments - 1))
                all.Add(Resolve(value, attributes, assignments - 1, isOwner: true));
            else
                all.Add(
                    Resolution.Of(Define(binding.Variable, binding.Kind, binding.Node.GetRange().Lineno, attributes)));
        }

        string whole = Dotted.Join(variable.Name, attributes);
        IEnumerable<ImportedName> stars = reach?.Stars ?? (all.Count > 0 || variable.Scope.Parent is not null
            ? []
            : Model.Imports.Where(each => each.IsStar && StarBinds(each, variable.Name) != Certainty.No));
        all.AddRange(stars.Select(star => Resolve(star, whole)));
        if (variable.Scope.Kind is ScopeKind.Module or ScopeKind.Class
            && (reach is { MayBeUnbound: true } || all.Count == 0))
        {
            if (IsExample && project.Exports.Has(module, variable.Name) != Certainty.No)
                all.Add(project.Follower.Follow(new Step(module, whole)));
            else if (SemanticModel.IsBuiltIn(variable.Name) || variable.Kind == VariableKind.Implicit)
                all.Add(Resolution.Of(new Definition(DefinitionKind.Outside, null, $"builtins.{whole}")));
        }

        return all.Count > 0
            ? Resolution.Either(all)
            : Resolution.OfUnknown(new(module.Path, 0, 0, $"nothing binds '{variable.Name}'"), isMissing: true);
    }

    private bool IsModule(Expr value, int assignments) =>
        (value is Expr.Name or Expr.Attribute || ImportedBy(value) is not null)
        && Resolve(value, "", assignments, isOwner: true).OnlyModule is not null;

    private Definition Define(Variable variable, BindingKind kind, int line, string attributes) =>
        variable.Scope.Parent is null && !IsExample
            ? Definition.OfGlobal(module, variable.Name, kind, line) with { Attributes = attributes }
            : new Definition(DefinitionKind.Local, module, variable.Name) { Line = line, Attributes = attributes };
}
