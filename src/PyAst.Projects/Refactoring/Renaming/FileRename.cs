using PyAst.Analysis;
using PyAst.Projects.Exports;
using PyAst.Projects.Modules;
using PyAst.Projects.Refactoring.Uses;

namespace PyAst.Projects.Refactoring.Renaming;

/// <summary>Plans a global's rename in one file, or in the examples of one of its docstrings.</summary>
/// <param name="names">The code.</param>
/// <param name="target">What is renamed.</param>
/// <param name="noteAt">Makes a note at a span of the code.</param>
/// <param name="objections">Where refusals and doubts go.</param>
/// <param name="loose">Where places that cannot be followed go.</param>
internal sealed class FileRename(
    NamesInFile names, RenamedGlobal target, Func<SourceSpan, string, ProjectNote> noteAt, Objections objections,
    LooseNames loose)
{
    private static readonly string[] NamingFunctions =
        ["TypeVar", "ParamSpec", "TypeVarTuple", "NewType", "NamedTuple", "TypedDict", "TypeAliasType", "namedtuple",
            "Enum"];

    private readonly Dictionary<Variable, VariableRename> _variables = [];
    private readonly HashSet<Expr> _handled = [];
    private bool _isListComputed;

    public TextEdits Edits { get; } = new();

    /// <summary>The strings that hold the old name, and are not known to be uses.</summary>
    public List<Expr.Constant> Strings { get; private set; } = [];

    /// <summary>Whether the module will have the new name in the end, in place of the old.</summary>
    public bool RenamesEnd => Global?.RenamesEnd == true;

    private VariableRename? Global =>
        _variables.TryGetValue(names.Model.Module.Lookup(Old), out VariableRename? found) ? found : null;

    private string Old => target.OldName;

    private string New => target.NewName;

    private ParsedSource Source => names.Source;

    public void Plan()
    {
        foreach (Variable variable in names.Model.Variables.Where(each => each.Name == Old)
            .Append(names.Model.Module.Lookup(Old)).Distinct())
            RenameVariable(variable, _variables[variable] = new VariableRename(names, target, variable));
        foreach (ImportedName import in names.Model.Imports.Where(
            each => each.Statement is Stmt.ImportFrom && each.Alias.Name == Old))
            RenameImport(import);

        var finder = new UseFinder(names, [Old]);
        foreach (DottedUse use in finder.Uses)
            RenameUse(use, finder);
        if (finder.Strings.Count > 0)
            RenameExports();
        foreach (Keyword keyword in finder.Keywords)
            DoubtKeyword(keyword);
        Strings = finder.Strings.FindAll(each => !_handled.Contains(each));
        foreach (Expr.Constant text in Strings)
            ReadString(text);
    }

    private ProjectNote Note(PythonNode node, string message) =>
        noteAt(Source.GetNameSpan(node) ?? Source.GetSpan(node), message);

    /// <summary>The check of the whole change does not see examples, so nothing in them is refused.</summary>
    private void Refuse(ProjectNote note)
    {
        if (names.IsExample)
            objections.Doubt(note);
        else
            objections.Refuse(note);
    }

    private void RenameVariable(Variable variable, VariableRename plan)
    {
        if (!plan.RenamesAny)
            return;
        foreach (Binding binding in variable.Bindings.Where(plan.Renames))
            RenameBinding(binding);
        foreach (Reference read in variable.References.Where(each => each.Node is Expr.Name && plan.Renames(each.Node)))
        {
            Edits.Replace(Source.GetSpan(read.Node), New);
            DoubtBuiltIn(variable, (Expr.Name)read.Node);
        }

        foreach (Stmt declaration in variable.Declarations)
        {
            string[] declared = (declaration as Stmt.Global)?.Names ?? ((Stmt.Nonlocal)declaration).Names;
            foreach (SourceSpan span in Source.GetNameSpans(declaration).Where((_, index) => declared[index] == Old))
                Edits.Replace(span, New);
        }

        foreach (ImportedName star in plan.StarsInUse.Where(each => names.StarBinds(each, Old) == Certainty.Maybe))
        {
            if (names.ModuleOf(star) is not { } source)
                objections.Doubt(Note(star.Statement, $"this star may bind another '{Old}', or '{New}'"));
            else if (names.Project.Exports.ListOf(source)?.Computed is { } computed)
                objections.Doubt(computed);
        }

        Binding? rival = variable.Scope.Find(New)?.Bindings.FirstOrDefault(each =>
            each.Import is not { } import || names.Resolve(import).Definition?.Is(target.Definition) != true);
        if (rival is not null && !Edits.IsEmpty
            && (variable.Bindings.Any(plan.Renames) || variable.References.Any(each => plan.Renames(each.Node))))
            Refuse(Note(rival.Node, $"'{New}' is already bound here"));
    }

    private void RenameBinding(Binding binding)
    {
        IReadOnlyList<SourceSpan> spans =
            binding.Node is Expr.Name ? [Source.GetSpan(binding.Node)] : Source.GetNameSpans(binding.Node);
        if (binding.Node is not Alias alias || alias.Asname is not null)
            Edits.Replace(spans[^1], New);
        else if (alias.Name == Old)
            Edits.Replace(spans[0], $"{Old} as {New}");
        else
            Refuse(Note(alias, $"with 'as', 'import {alias.Name}' would bind the submodule instead"));

        // `T = TypeVar("T")` must repeat its variable's name.
        if (binding.Value is Expr.Call { Args: [Expr.Constant { Value: PyStr own } text, ..] } call && own.Value == Old
            && names.Resolve(call.Func).Definition is { Kind: DefinitionKind.Outside } maker
            && NamingFunctions.Contains(Dotted.SplitLast(maker.Name).Last)
                && LiteralNames.SpanOfValue(text, names) is { } span)
        {
            Edits.Replace(span, New);
            _handled.Add(text);
        }
    }

    /// <summary>
    /// A function that reads the global gets the built-in of its name if it is called before that is bound.
    /// </summary>
    private void DoubtBuiltIn(Variable variable, Expr.Name read)
    {
        if (Array.Find([Old, New], SemanticModel.IsBuiltIn) is not { } builtIn || variable.Scope.Parent is not null
            || variable.Bindings is not [{ Statement: { } bound }, ..] || !names.Model.GetReach(read).MayBeUnbound)
        {
            return;
        }

        if (Source.Root.Body.Any(
            each => Moment.Before(each) > Moment.Before(read) && Moment.Before(each) <= Moment.Before(bound)
            && !Syntax.StatementBlock.IsDefinition(each) && each.Descendants<Expr.Call>().Any()))
        {
            objections.Doubt(Note(read, $"this may run before '{Old}' is bound, when '{builtIn}' is the built-in"));
        }
    }

    private void RenameImport(ImportedName import)
    {
        if (!target.IsCarriedBy(names.ModuleOf(import)))
        {
            DoubtIfOpen(names.Resolve(import), Source.GetSpan(import.Alias));
            return;
        }

        SourceSpan span = Source.GetNameSpans(import.Alias)[0];
        bool isRenamed = _variables.TryGetValue(import.Variable!, out VariableRename? plan)
            && import.Variable!.Bindings.Any(each => each.Import == import && plan.Renames(each));
        if (import.Alias.Asname == New && names.Module.Kind != FileKind.Stub)
            Edits.Replace(Source.GetSpan(import.Alias), New);
        else
            Edits.Replace(span, import.Alias.Asname is null && !isRenamed ? $"{New} as {Old}" : New);
    }

    private void RenameUse(DottedUse use, UseFinder finder)
    {
        if (use.Variable is { } variable && _variables.TryGetValue(variable, out VariableRename? plan)
            && plan.Renames(use.Node))
            Replace(use, 0, isUnclear: finder.Unclear.Contains(use.Node));
        for (int index = 1; index < use.Parts.Length; index++)
        {
            if (use.Parts[index] != Old)
                continue;
            Resolution owner = use.Resolve(index);
            SourceSpan place = use.SpanOf(index) ?? Source.GetSpan(use.Node);
            int carriers =
                owner.Definitions.Count(each => each.Kind == DefinitionKind.Module && target.IsCarriedBy(each.Module));
            if (carriers == 0)
            {
                if (!names.IsExample && loose.DoubtIfMissing(use, index, message => noteAt(place, message)))
                    continue;
                if (owner.OnlyModule is not null)
                    DoubtIfOpen(use.Resolve(index + 1), place);
                else if (use.CodeOf(index) is { } code && !names.IsExample)
                    loose.AddAttribute(code, names, message => noteAt(place, message));
            }
            else if (use.Kind != UseKind.Literal || use.Resolve(index + 1).OnlyModule is null)
            {
                Replace(use, index, isUnclear: false);
                if (carriers < owner.Definitions.Count || owner.Unknown is not null)
                    objections.Doubt(noteAt(place, $"'{Old}' may be read from {owner}"));
            }
        }
    }

    private void Replace(DottedUse use, int index, bool isUnclear)
    {
        if (use.SpanOf(index) is { } span && !isUnclear)
            Edits.Replace(span, New);
        else
            Refuse(Note(use.Node, $"this string is written so that '{Old}' cannot be replaced in it"));
    }

    /// <summary>
    /// A module that makes its attributes as it runs may pass on the global of one that it holds or imports.
    /// </summary>
    private void DoubtIfOpen(Resolution meaning, SourceSpan place)
    {
        if (meaning is { Unknown: { } why, IsMissing: false } && meaning.Steps.Any(step => MayPassOn(step.Module)))
            objections.Doubt(noteAt(place, why.Message));
    }

    private bool MayPassOn(ProjectModule? module) => module?.File is { } file
        && (names.Project.Imports.WithParents(target.Home).Contains(module) || Array.Exists(file.Imports, import =>
            names.Project.Table.Find(module, import.Target) is { } source
            && names.Project.Imports.SubmodulesOf(source, import, module).Append(source).Any(target.IsCarriedBy)));

    private void RenameExports()
    {
        var list = new ExportListReader(names.Model, names.Parents);
        foreach (Expr.Constant text in list.Strings)
        {
            foreach (SourceSpan span in RenamesEnd ? TextWords.Find(Source.Text, Source.GetSpan(text), Old) : [])
                Edits.Replace(span, New);
            _handled.Add(text);
        }

        _isListComputed = RenamesEnd && list.Computed is not null;
    }

    private void DoubtKeyword(Keyword keyword)
    {
        if (names.ParentOf(keyword) is Expr.Call { Args: [Expr patched, ..] } call
            && LiteralNames.PatcherOf(call.Func, names) == "multiple"
            && (patched is Expr.Constant { Value: PyStr path }
                ? names.Project.Follower.Follow(names.Module, path.Value) : names.Resolve(patched))
                .OnlyModule is { } module && target.IsCarriedBy(module))
        {
            objections.Doubt(Note(keyword, "patch.multiple() names it by a keyword"));
        }
    }

    private void ReadString(Expr.Constant text)
    {
        SourceSpan whole = Source.GetSpan(text);
        SourceSpan place = TextWords.Find(Source.Text, whole, Old).DefaultIfEmpty(whole).First();
        if (Doctest.Of(names, text) is { } doctest)
        {
            var example = new FileRename(
                doctest.Names, target, (span, message) => noteAt(doctest.ToFile(span), message), objections, loose);
            example.Plan();
            foreach ((SourceSpan span, string replacement) in example.Edits.All)
                Edits.Replace(doctest.ToFile(span), replacement);
            foreach (SourceSpan span in doctest.Output.SelectMany(line => TextWords.Find(Source.Text, line, Old)))
                DoubtOwnName(span, "an example expects it", isLikely: target.Definition.Kind == DefinitionKind.Class);
        }
        else if (!names.IsExample && !Doctest.IsStatement(names, text))
        {
            string value = ((PyStr)text.Value).Value;
            if (value == Old && _isListComputed)
                objections.Doubt(
                    noteAt(place, $"'{Old}' is a string, and only a run can tell what is in this module's __all__"));
            else if (IsCodeThatUsesIt(text, value))
                objections.Doubt(noteAt(place, $"this string may be run as code that uses '{Old}'"));
            else
                loose.AddString(text, names, message => noteAt(place, message));
            bool isClass = target.Definition.Kind == DefinitionKind.Class;
            DoubtOwnName(place, "this string may be compared with it", (isClass && value == Old)
                || (IsExpected(text) && (isClass || value.Contains($"{Old}()") || IsComparedWithName(text))));
        }
    }

    /// <summary>A function or a class knows its name, and shows it in its repr and in error messages.</summary>
    private void DoubtOwnName(SourceSpan place, string how, bool isLikely)
    {
        if (isLikely && target.Definition.Kind is DefinitionKind.Function or DefinitionKind.Class)
            objections.Doubt(noteAt(place, $"the __name__ of '{Old}' changes, and {how}"));
    }

    /// <summary>
    /// Whether a string is in a test's assertion, or is a variable that is named as what one expects.
    /// </summary>
    private bool IsExpected(Expr text) => names.Parents.Value.Ancestors(text).Any(static node => node switch
    {
        Stmt.Assert or Keyword { Arg: "match" } => true,
        Expr.Call { Func: Expr.Attribute method } => method.Attr.StartsWith("assert", StringComparison.Ordinal),
        Stmt.Assign { Targets: [Expr.Name variable] } => variable.Id.Contains("expect"),
        _ => false,
    });

    private bool IsComparedWithName(Expr text) => names.ParentOf(text)!.Descendants<Expr.Attribute>()
        .Any(static each => each.Attr is "__name__" or "__qualname__");

    private bool IsCodeThatUsesIt(Expr.Constant text, string value)
    {
        bool isRunHere = names.ParentOf(text) is Expr.Call { Func: Expr.Name { Id: "eval" or "exec" } }
            || names.ParentOf(text) is Expr.JoinedStr joined
                && names.ParentOf(joined) is Expr.Call { Func: Expr.Name { Id: "eval" or "exec" } };
        if (isRunHere && (_variables.Values.Any(static each => each.RenamesAny) || value.Contains($".{Old}")))
            return true;
        if (!TextWords.Has(value, "import"))
            return false;

        // The block lets the code be indented, and a tree is recovered from a part of a template.
        string code = value.TrimStart('\n', '\r') is [' ' or '\t', ..] ? $"if True:\n{value}" : value;
        var examples = new AnalyzedFile(ParsedSource.From(code), names.Code.Options);
        var script = new NamesInFile(names.Project, names.Module, examples) { IsExample = true };
        if (script.Model.Imports.Count == 0)
            return false;
        var unheard = new Objections();
        var plan = new FileRename(script, target, static (_, message) => ProjectNote.Of(message), unheard, loose);
        plan.Plan();
        return !plan.Edits.IsEmpty;
    }
}
