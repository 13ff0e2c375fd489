using System.Text;
using PyAst.Analysis;
using PyAst.Projects.Exports;
using PyAst.Projects.Refactoring.Checking;
using PyAst.Projects.Refactoring.Uses;

namespace PyAst.Projects.Refactoring.Renaming;

/// <summary>Renames a module's function, class or variable in every file that may hold its name.</summary>
internal sealed class GlobalRename
{
    private readonly ProjectNames _project;
    private readonly RenamedGlobal _target;
    private readonly Objections _objections = new();
    private readonly ChangeSet _changes = new();
    private readonly LooseNames _loose;
    private readonly ProjectCheck _check;
    private readonly bool _isFixture;

    private GlobalRename(Project project, RenamedGlobal target)
    {
        (_project, _target) = (project.Names, target);
        _loose = new LooseNames(_project, target.OldName, target.IsCarriedBy, _objections);
        var change = new NameChange(
            NameChange.KeyOf(target.Home, target.OldName), NameChange.KeyOf(target.Home, target.NewName));
        _check = new ProjectCheck(project, change with { IsRename = true }, _objections);
        _isFixture = IsFixture();
    }

    public static RefactoringResult Run(Project project, string qualifiedName, string newName, bool force)
    {
        if (Subjects.FindGlobal(project, qualifiedName, out Definition definition) is { } trouble)
            return Objections.Refused(trouble);
        if (FindObstacle(project, definition, newName) is { } obstacle)
            return Objections.Refused(obstacle);
        if (definition.Name == newName)
            return new Objections().ToResult(new ChangeSet(), force);

        // That a module must keep the old name is seen only in its own code, and changes what its importers do.
        for (HashSet<ProjectModule> keepers = []; ;)
        {
            var rename = new GlobalRename(project, new RenamedGlobal(project.Names, definition, newName, keepers));
            ProjectModule[] files = project.Names.Words.FindHolders(definition.Name);
            ProjectModule[] more = [.. project.Options.Run(files, rename.Plan).OfType<ProjectModule>().Except(keepers)];
            if (more.Length == 0)
                return rename.Finish(force);
            keepers.UnionWith(more);
        }
    }

    private static ProjectNote? FindObstacle(Project project, Definition definition, string newName)
    {
        ProjectModule home = definition.Module!;
        string? reason = Subjects.WhyNoName(newName)
            ?? (Array.Find(
                [definition.Name, newName], static name => name is ['_', '_', _, .., '_', '_']) is { } special
                ? $"Python may give '{special}' a meaning of its own"
            : home.Kind == FileKind.Stub
                ? $"{definition} is only declared here, and the code that defines it cannot be read"
            : project.Names.Table.FindChild(home, newName) is { } child ? $"{child} is a module"
            : null);
        return reason is null ? null : new ProjectNote(home.Path, definition.Line, 0, reason);
    }

    /// <returns>The module, if it was taken to carry the global and turns out to need the old name.</returns>
    private ProjectModule? Plan(ProjectModule module)
    {
        SourceFile file = _project.Open(module);
        NamesInFile names = _project.NamesIn(module, file);
        _check.Remember(file, names);
        var plan =
            new FileRename(names, _target, (span, message) => ProjectNote.At(file, span, message), _objections, _loose);
        plan.Plan();
        _objections.DoubtIfBroken(module);
        foreach (ProjectNote note in Mentions.InCode(file, plan.Strings, _target.OldName, plan.Edits))
            _objections.Mention(note);
        DoubtMagics(file);
        if (_isFixture)
            DoubtRequests(file, names, plan);
        _objections.Edit(_changes, module, file, plan.Edits);
        bool carries = _project.Table.Imported(module) == module && _target.IsCarriedBy(module);
        return carries && module != _target.Home && !plan.RenamesEnd ? module : null;
    }

    private RefactoringResult Finish(bool force)
    {
        foreach (ProjectModule module in _project.Table.Modules.Where(static each => each.File!.IsUnreadable))
            _objections.DoubtIfBroken(module);
        if (!_objections.IsRefused)
            _check.Run(_changes);
        _loose.Settle(FindRegistration());
        if (_target.Definition.Kind == DefinitionKind.Class && char.IsUpper(_target.OldName[0]))
            _project.Options.Run(_project.Table.Modules, DoubtVisitors);
        if (_target.Definition.Kind == DefinitionKind.Class)
        {
            foreach (ProjectNote note in ClassHooks.FindUsesOfName(_project, _target.Definition))
                _objections.Doubt(note);
        }

        foreach (ProjectNote note in Mentions.InOtherFiles(_project, _target.OldName))
            _objections.Mention(note);
        return _objections.ToResult(_changes, force);
    }

    /// <summary>A magic's line is not Python, and may use any of the notebook's names.</summary>
    private void DoubtMagics(SourceFile file)
    {
        foreach (Analysis.Notebooks.NotebookCell cell in file.Notebook?.Cells ?? [])
        {
            string[] lines = cell.Kind is Analysis.Notebooks.CellKind.Markdown or Analysis.Notebooks.CellKind.Raw
                ? [] : cell.Text.Split('\n');
            int line = Array.FindIndex(
                lines, each => each.TrimStart() is ['%' or '!', ..] && TextWords.Has(each, _target.OldName));
            if (line >= 0 && file.Analyzed.Model.Module.Lookup(_target.OldName)
                .Kind is VariableKind.Defined or VariableKind.Unknown)
                _objections.Doubt(new ProjectNote(file.Path, line + 1, 0, $"a magic may use '{_target.OldName}'")
                {
                    Cell = cell.Number,
                });
        }
    }

    /// <summary>A decorator from outside the standard library may file what it is given by its __name__.</summary>
    private ProjectNote? FindRegistration()
    {
        SourceFile file = _project.OpenShared(_target.Home);
        return Registration.FindDecorator(_project.NamesIn(_target.Home, file), _target.OldName) is { } decorator
            ? ProjectNote.At(file, decorator, "a decorator may register it by its name")
            : null;
    }

    private bool IsFixture()
    {
        NamesInFile home = _project.NamesIn(_target.Home, _project.OpenShared(_target.Home));
        return home.Model.Module.Lookup(_target.OldName).Bindings.Select(static each => each.Node)
            .OfType<IFunctionDef>()
            .SelectMany(static each => each.DecoratorList).Any(each =>
                home.Resolve(each is Expr.Call call ? call.Func : each)
                    .Definition?.Name is "pytest.fixture" or "pytest_asyncio.fixture"
                && (each as Expr.Call)?.Keywords.Any(static keyword => keyword.Arg == "name") != true);
    }

    private void DoubtRequests(SourceFile file, NamesInFile names, FileRename plan)
    {
        IEnumerable<PythonNode> requests = names.Model.Variables.Where(each => each.Name == _target.OldName)
            .SelectMany(static each => each.Bindings).Where(static each => each.Kind == BindingKind.Parameter)
                .Select(static each => each.Node)
            .Concat(plan.Strings.Where(each => ((PyStr)each.Value).Value == _target.OldName));
        foreach (PythonNode node in requests)
            _objections.Doubt(
                ProjectNote.At(file, node, $"pytest may give this the fixture '{_target.OldName}' by its name"));
    }

    /// <summary>Visitors and printers find a method by a class's name, as in <c>visit_Name</c>.</summary>
    private bool DoubtVisitors(ProjectModule module)
    {
        if (module.File!.Read(bytes => bytes.Span.IndexOf(Encoding.UTF8.GetBytes($"_{_target.OldName}"))) < 0)
            return false;
        SourceFile file = _project.Open(module);
        foreach (Binding binding in file.Analyzed.Model.Scopes.Where(static each => each.Kind == ScopeKind.Class)
            .SelectMany(static each => each.Variables)
            .Where(each => each.Name.EndsWith($"_{_target.OldName}", StringComparison.Ordinal)
                && !each.Name.StartsWith("test", StringComparison.Ordinal)
                && !each.Name.StartsWith("is_", StringComparison.Ordinal))
            .SelectMany(static each => each.Bindings))
        {
            _objections.Doubt(ProjectNote.At(
                file, binding.Node, $"the __name__ of '{_target.OldName}' changes, and may be how this is found"));
        }

        return true;
    }
}
