using System.Collections.Concurrent;
using PyAst.Analysis;
using PyAst.Projects.Exports;
using PyAst.Projects.Modules;
using PyAst.Projects.Refactoring.Checking;
using PyAst.Projects.Refactoring.Uses;

namespace PyAst.Projects.Refactoring.Moving;

/// <summary>Moves a top-level definition to another module, and has every file that may name it follow.</summary>
/// <param name="whole">The project.</param>
/// <param name="definition">The definition.</param>
/// <param name="name">The module that it goes to.</param>
/// <param name="destination">Where that module is to be made; null if it exists.</param>
internal sealed class DefinitionMove(Project whole, Definition definition, ModuleName name, Destination? destination)
{
    private readonly ProjectNames _project = whole.Names;
    private readonly ProjectModule _home = definition.Module!;
    private readonly ProjectModule? _target = destination is null ? whole.FindModule(name.ToString()) : null;
    private readonly Objections _objections = new();
    private readonly ChangeSet _changes = new();
    private readonly ConcurrentDictionary<ProjectModule, bool> _respelt = new();

    public static RefactoringResult Run(Project project, string qualifiedName, ModuleName newName, bool force)
    {
        if (Subjects.FindGlobal(project, qualifiedName, out Definition definition) is { } trouble)
            return Objections.Refused(trouble);
        ProjectModule home = definition.Module!;
        ProjectModule? target = newName.Parent is null ? null : project.FindModule(newName.Parent.ToString());
        if (target == home && newName.Last == definition.Name)
            return new Objections().ToResult(new ChangeSet(), force);

        Destination? destination = null;
        string? reason = newName.Last != definition.Name || newName.Parent is null
                ? $"a move keeps the last word of a name, as in {newName}.{definition.Name}; a rename changes it"
            : home.Kind != FileKind.Module
            ? $"{definition} is only declared here, and the code that defines it cannot be read"
            : definition.Name is ['_', '_', _, .., '_', '_']
            ? $"Python may give '{definition.Name}' a meaning of its own"
            : target is null ? Destination.Find(project, newName.Parent, home, out destination)
            : target.File?.Kind != FileKind.Module ? $"{target} has no file of code to hold it"
            : project.Names.Table.FindChild(target, newName.Last) is { } child ? $"{child} is a module"
            : null;
        if (reason is not null)
            return Objections.Refused(new ProjectNote(home.Path, definition.Line, 0, reason));

        return new DefinitionMove(project, definition, newName.Parent!, destination).Run(force);
    }

    private RefactoringResult Run(bool force)
    {
        MovingCode[] codes =
            [.. WithStub(_home).Select(Read).Where((code, index) => index == 0 || code.Statements.Length > 0)];
        Array.ForEach(codes, static code => code.Examine());
        List<Need>[] needs = Array.ConvertAll(codes, static code => code.Statements.Length > 0 ? code.FindNeeds() : []);
        if (_objections.IsRefused)
            return _objections.ToResult(_changes, force);

        if (_target is not null && needs[0].Exists(static each => !each.IsForTyping) && FindGuard() is { } guard)
            _objections.Doubt(guard with { Message = $"{guard.Message}, and {_target} would import what it needs" });
        Patch[] patches =
            Patch.FindAll(_project, _home, [definition.Name, .. needs[0].Select(static each => each.Name).Distinct()]);
        foreach (Patch patch in patches.Where(each => each.Name != definition.Name))
        {
            string message = $"this replaces '{patch.Name}' in {_home}, where the moved code would no longer read it";
            _objections.Doubt(patch.Place with { Message = message });
        }

        var moved = new MovedDefinition(_project, _home, definition.Name, name)
        {
            IsKept = codes.Any(static code => code.IsStillNeeded)
                || patches.Any(each => each.Name == definition.Name && each.HasModule),
            IsPatched = patches.Any(each => each.Name == definition.Name),
        };

        var loose = new LooseNames(_project, moved.Word, moved.IsHolder, _objections);
        HashSet<ProjectModule> ends = [.. codes.Select(static code => code.Names.Module)];
        for (int index = 0; index < codes.Length; index++)
            ends.UnionWith(Carry(codes[index], needs[index], moved, loose));
        destination?.MakePackages(_changes);
        _project.Options.Run(
            [.. _project.Words.FindHolders(moved.Word).Union(FindStarUsers(moved)).Except(ends)], module =>
        {
            SourceFile file = _project.Open(module);
            return Follow(file, _project.NamesIn(module, file), moved, loose, [])
                && _objections.Edit(_changes, module, file, null);
        });

        DoubtStandIns();
        foreach (ProjectModule module in _project.Table.Modules.Where(static each => each.File!.IsUnreadable))
            _objections.DoubtIfBroken(module);
        var change = new NameChange(NameChange.KeyOf(_home, moved.Word), $"{name}:{moved.Word}");
        if (!_objections.IsRefused)
            new ProjectCheck(whole, change, _objections).Run(_changes);
        if (!moved.IsKept)
        {
            loose.Settle();
            foreach (ProjectNote note in Mentions.InOtherFiles(_project, moved.OldName))
                _objections.Mention(note);
        }

        return _objections.ToResult(_changes, force);
    }

    private IEnumerable<ProjectModule> WithStub(ProjectModule module) =>
        _project.Table.At($"{module.File!.FullPath}i") is { } stub ? [module, stub] : [module];

    private MovingCode Read(ProjectModule module)
    {
        SourceFile file = _project.Open(module);
        return new MovingCode(file, _project.NamesIn(module, file), definition.Name, _objections);
    }

    private void DoubtStandIns()
    {
        foreach (Patch patch in _respelt.IsEmpty ? [] : Patch.FindStandIns(_project, _home))
        {
            string message = $"this replaces '{patch.Name}' in {patch.Owner}, which would no longer read from it";
            if (_respelt.ContainsKey(patch.Owner))
                _objections.Doubt(patch.Place with { Message = message });
        }
    }

    /// <summary>A module for one platform, or for an optional library, may not load everywhere.</summary>
    private ProjectNote? FindGuard()
    {
        (ProjectModule Importer, ImportEdge Edge)[] imports =
        [
            .. from module in _project.Words.FindHolders(_home.LastName)
               where !module.IsTest
               from edge in whole.Graph.GetImports(module)
               where edge.Module == _home && edge.RunsOnImport
               select (module, edge),
        ];
        return imports is [var (importer, first), ..] && imports.All(static each => each.Edge.Kind != ImportKind.Eager)
            ? new ProjectNote(importer.Path, first.Line, 0, $"{_home} is imported only under a guard")
            : null;
    }

    /// <summary>A star takes the name without writing it.</summary>
    private IEnumerable<ProjectModule> FindStarUsers(MovedDefinition moved) => moved.IsKept ? []
        : _project.Words.FindHolders(Dotted.SplitLast(_home.FullName).Last)
            .Union(_project.Table.Modules.Where(
                each => _home.IsPackage && FullPaths.IsIn(each.Place.Path, _home.Place.Path)))
            .Where(each => Array.Exists(
                each.File!.Imports, import => import.IsStar && _project.Table.Find(each, import.Target) == _home));

    /// <returns>Whether the file's tree has changed.</returns>
    private bool Follow(
        SourceFile file, NamesInFile names, MovedDefinition moved, LooseNames loose, HashSet<PythonNode> moving)
    {
        var user = new DefinitionUser(file, names, moved, _objections, loose) { Moving = moving };
        user.Plan();
        if (user.HasRespelt)
            _respelt[names.Module] = true;
        if (user.Edit.IsEmpty && moving.Count == 0)
            return false;
        ModuleName? own = ImportPlace.PackageOf(file.Options), other = _target?.IsPackage == true ? name : name.Parent;
        user.Edit.Apply(statement => moving.Contains(statement) ? other : own);
        return true;
    }

    /// <summary>Takes the code from the home, or its stub, to the file of the same kind.</summary>
    /// <returns>That file's module, if it exists.</returns>
    private ProjectModule[] Carry(MovingCode code, List<Need> needs, MovedDefinition moved, LooseNames loose)
    {
        ProjectModule source = code.Names.Module;
        ProjectModule? target =
            _target is null ? null : WithStub(_target).FirstOrDefault(each => each.Kind == source.Kind);
        if (_target is not null && target is null)
        {
            _objections.Refuse(
                ProjectNote.At(code.File, code.Statements[0], $"{_target} has no stub to take this declaration"));
            return [];
        }

        SourceFile? file = target is null ? null : _project.Open(target);
        NamesInFile? names = target is null ? null : _project.NamesIn(target, file!);
        if (names?.Model.Module.Lookup(moved.Word).Bindings.FirstOrDefault(each => each.Import is null || moved.Find(
            each.Import, names) is null && names.Resolve(each.Import).Definition?.Is(definition) != true) is { } rival)
        {
            _objections.Refuse(ProjectNote.At(file!, rival.Node, $"'{moved.Word}' is already bound here"));
            return [target!];
        }

        DoubtListing(code.Names, moved.Word);
        if (names is not null)
            DoubtListing(names, moved.Word);
        try
        {
            Follow(code.File, code.Names, moved, loose, code.Nodes);
            if (file is not null)
                Follow(file, names!, moved, loose, []);
            var transplant = new Transplant(code, moved, needs);
            string left = transplant.Cut();
            AnalysisOptions options = file?.Options ?? code.File.Options with { ModuleName = name, IsPackage = false };
            string text = transplant.Paste(file?.Source.ToSource() ?? "", options);
            Replace(source, left);
            if (target is null)
                _changes.Create(destination!.Stem + Path.GetExtension(code.File.Path), text, code.File);
            else
                Replace(target, text);
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException
            && code.File.Errors.Count + (file?.Errors.Count ?? 0) > 0)
        {
            _objections.Refuse(
                new ProjectNote(code.File.Errors.Count > 0 ? code.File.Path : file!.Path, 0, 0, error.Message));
        }

        return target is null ? [] : [target];
    }

    /// <summary>An <c>__all__</c> that is made from <c>dir()</c> depends on where a name is bound.</summary>
    private void DoubtListing(NamesInFile names, string word)
    {
        if (_project.Exports.ListOf(names.Module)?.Computed is { } list && names.Model.FindDynamicUses().Count > 0)
            _objections.Doubt(list with { Message = $"{list.Message}, which may gain or lose '{word}'" });
    }

    private void Replace(ProjectModule module, string text)
    {
        SourceFile file = _project.Open(module);
        var edits = new TextEdits();
        edits.Replace(new SourceSpan(0, file.Source.Text.Length), text);
        _objections.Edit(_changes, module, file, edits);
    }
}
