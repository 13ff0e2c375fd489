using System.Collections.Concurrent;
using PyAst.Analysis;
using PyAst.Projects.Exports;
using PyAst.Projects.Modules;
using PyAst.Projects.Refactoring.Checking;
using PyAst.Projects.Refactoring.Uses;

namespace PyAst.Projects.Refactoring.Renaming;

/// <summary>
/// Renames a parameter of a module's function: in its body, overloads and stubs, and its callers' keywords.
/// </summary>
internal sealed class ParameterRename(ProjectNames project, Definition function, string oldName, string newName)
{
    private readonly Objections _objections = new();
    private readonly ChangeSet _changes = new();

    /// <summary>The old name as a keyword of something unknown, which the function may have been passed to.</summary>
    private readonly ConcurrentBag<ProjectNote> _loose = [];

    /// <summary>The old name as a key, and the calls of the function that unpack a mapping.</summary>
    private readonly ConcurrentBag<ProjectNote> _keys = [], _unpackings = [];
    private bool _isKeyword;

    public static RefactoringResult Run(
        Project project, string qualifiedName, string parameter, string newName, bool force)
    {
        if (Subjects.FindGlobal(project, qualifiedName, out Definition function) is { } trouble)
            return Objections.Refused(trouble);
        var rename = new ParameterRename(project.Names, function, parameter, newName);
        if (rename.FindObstacle() is { } obstacle)
            return Objections.Refused(obstacle);
        if (parameter != newName)
            rename.Plan(project);
        return rename._objections.ToResult(rename._changes, force);
    }

    private ProjectNote? FindObstacle()
    {
        NamesInFile home = project.NamesIn(function.Module!, project.Open(function.Module!));
        IFunctionDef[] definitions = [.. Definitions(home)];
        _isKeyword = Array.Exists(
            definitions, each => each.Args.Args.Concat(each.Args.Kwonlyargs).Any(arg => arg.Identifier == oldName));
        string? reason = Subjects.WhyNoName(newName)
            ?? (definitions.Length == 0 ? $"{function} is not a function"
            : !Array.Exists(definitions, each => ParameterOf(each, home) is not null)
                ? $"{function} has no parameter '{oldName}'"
            : null);
        return reason is null ? null : new ProjectNote(function.Module!.Path, function.Line, 0, reason);
    }

    private IEnumerable<IFunctionDef> Definitions(NamesInFile names) =>
        !names.IsExample && (names.Module == function.Module
        || (names.Module.Kind == FileKind.Stub && project.Follower.Follow(
            new Step(project.Table.Imported(names.Module), function.Name)).Definition?.Is(function) == true))
        ? names.Model.Module.Lookup(function.Name).Bindings.Select(static each => each.Node).OfType<IFunctionDef>()
        : [];

    private Variable? ParameterOf(IFunctionDef definition, NamesInFile names) =>
        names.Model.GetInnerScope((PythonNode)definition)!.Find(
            oldName) is { Bindings: [{ Kind: BindingKind.Parameter }, ..] } found ? found : null;

    private void Plan(Project whole)
    {
        string[] spellings = project.Words.GetSpellings(function.Name);
        ProjectModule[] callers = project.Words.FindHolders(spellings);
        project.Options.Run([.. callers.Union(project.Words.FindHolders(oldName))], PlanFile);
        if (_unpackings.OrderBy(static each => each.ToString(), StringComparer.Ordinal)
            .FirstOrDefault() is { } unpacking)
        {
            foreach (ProjectNote key in _keys)
                _objections.Doubt(
                    key with { Message = $"{key.Message}, and ** may pass it at {unpacking.Path}:{unpacking.Line}" });
        }

        if (!_loose.IsEmpty
            && new UseSearch(project, function).Run(callers).Find(static use => use.IsPassedOn) is { } passed)
        {
            foreach (ProjectNote note in _loose)
                _objections.Doubt(
                    note with { Message = $"{note.Message}, and {function} is passed as a value at {passed.Place}" });
        }

        // The body was checked as it was renamed. This holds the rest of each changed file to its meaning.
        string unchanged = NameChange.KeyOf(function.Module!, function.Name);
        if (!_objections.IsRefused)
            new ProjectCheck(whole, new NameChange(unchanged, unchanged) { IsRename = true }, _objections)
                .Run(_changes);
    }

    private bool PlanFile(ProjectModule module)
    {
        SourceFile file = project.Open(module);
        NamesInFile names = project.NamesIn(module, file);
        var edits = new TextEdits();
        Expr.Constant[] docstrings =
            [.. Definitions(names).Select(each => Syntax.Docstrings.Of((PythonNode)each)).OfType<Expr.Constant>()];
        if (Definitions(names).Any())
            RenameBodies(file, names, edits);
        if (_isKeyword)
            RenameKeywords(names, edits, static span => span, file);
        _objections.DoubtIfBroken(module);
        foreach (ProjectNote note in Definitions(names).Any() ? Mentions.InCode(file, docstrings, oldName, edits) : [])
            _objections.Mention(note);
        _objections.Edit(_changes, module, file, edits);
        return true;
    }

    private void RenameBodies(SourceFile file, NamesInFile names, TextEdits edits)
    {
        // The file's own rename says whether this is safe, on a tree of its own.
        NamesInFile trial = project.NamesIn(names.Module, project.Open(names.Module));
        foreach (Variable parameter in Definitions(trial).Select(each => ParameterOf(each, trial)).OfType<Variable>()
            .ToArray())
        {
            if (Renamer.Rename(parameter, newName) is { Succeeded: false } refused)
                _objections.Refuse(new ProjectNote(
                    file.Path, (refused.Obstacle ?? parameter.Bindings[0].Node).GetRange().Lineno, 0, refused.Refusal));
        }

        foreach (IFunctionDef definition in Definitions(names))
        {
            if (ParameterOf(definition, names) is not { } parameter)
                continue;
            IEnumerable<PythonNode> nodes = [.. parameter.Bindings.Select(static each => each.Node),
                .. parameter.References.Select(static each => each.Node), .. parameter.Declarations];
            foreach (PythonNode node in nodes)
            {
                IEnumerable<SourceSpan> spans = node switch
                {
                    Expr.Name => [names.Source.GetSpan(node)],
                    Expr.Constant => TextWords.Find(names.Source.Text, names.Source.GetSpan(node), oldName),
                    Stmt.Nonlocal declaration =>
                        names.Source.GetNameSpans(node).Where((_, index) => declaration.Names[index] == oldName),
                    _ => [names.Source.GetNameSpans(node)[^1]],
                };
                foreach (SourceSpan span in spans)
                    edits.Replace(span, node is Alias { Asname: null } ? $"{oldName} as {newName}" : newName);
            }

            if (_isKeyword && (definition.Name.StartsWith("test", StringComparison.Ordinal)
                || definition.DecoratorList.Any(each => MayPassByName(each, names))))
                _objections.Doubt(ProjectNote.At(
                    file, parameter.Bindings[0].Node, $"a decorator or pytest may pass '{oldName}' by its name"));
        }
    }

    private bool MayPassByName(Expr decorator, NamesInFile names) =>
        names.Resolve(decorator is Expr.Call call ? call.Func : decorator)
            .Definition is not { Kind: DefinitionKind.Outside } known
        || !StandardModules.Has(Dotted.SplitFirst(known.Name).First)
        || decorator.Descendants<Keyword>().Any(each => each.Arg == oldName);

    private void RenameKeywords(
        NamesInFile names, TextEdits edits, Func<SourceSpan, SourceSpan> toFile, SourceFile file)
    {
        ProjectNote Note(PythonNode node, string message) =>
            ProjectNote.At(file, toFile(names.Source.GetSpan(node)), message);
        foreach (Expr node in names.Source.Root.Descendants<Expr>())
        {
            if (node is Expr.Constant { Value: PyStr text } constant)
            {
                if (text.Value == oldName && !names.IsExample)
                    _keys.Add(Note(node, $"'{oldName}' is a string"));
                else if (TextWords.Has(text.Value, oldName) && Doctest.Of(names, constant) is { } doctest)
                    RenameKeywords(doctest.Names, edits, doctest.ToFile, file);
            }

            if (node is not Expr.Call call
                || !Array.Exists(call.Keywords, each => each.Arg is null || each.Arg == oldName || each.Arg == newName))
                continue;
            Resolution callee = names.Resolve(call.Func);
            if (callee.Definition?.Name == "functools.partial" && call.Args is [Expr wrapped, ..])
                callee = names.Resolve(wrapped);
            bool isCalled = callee.Definitions.Any(function.Is);
            foreach (Keyword keyword in call.Keywords)
            {
                if (isCalled && keyword.Arg == oldName)
                    edits.Replace(toFile(names.Source.GetNameSpan(keyword)!.Value), newName);
                if (isCalled && keyword.Arg == newName)
                    _objections.Refuse(Note(keyword, $"'{newName}' is already passed here"));
                else if (isCalled && keyword.Arg is null)
                    _unpackings.Add(Note(keyword, ""));
                else if (keyword.Arg == oldName && isCalled && callee.Definition is null)
                    _objections.Refuse(Note(keyword, $"this may call {callee}"));
                else if (keyword.Arg == oldName && !isCalled && !names.IsExample)
                    AddLoose(call, callee, names, Note(keyword, $"'{oldName}' is a keyword of another call"));
            }
        }
    }

    private void AddLoose(Expr.Call call, Resolution callee, NamesInFile names, ProjectNote note)
    {
        _keys.Add(note);
        if (call.Args.Any(each => names.Resolve(each).Definitions.Any(function.Is)))
            _objections.Doubt(note with { Message = $"this may pass '{oldName}' on to {function}" });
        else if (callee.Definition
            is not { Kind: not (DefinitionKind.Local or DefinitionKind.Variable), Attributes: "" })
            _loose.Add(note);
    }
}
