using PyAst.Analysis;
using PyAst.Projects.Modules;
using PyAst.Syntax;

namespace PyAst.Projects.Refactoring.Moving;

/// <summary>
/// Takes a definition's statements out of one file and puts them in another, each with the imports that it then needs.
/// </summary>
/// <remarks>Both files have followed the move by then, so each is read anew from its changed text.</remarks>
/// <param name="code">The statements.</param>
/// <param name="moved">The definition.</param>
/// <param name="needs">What they read of their module.</param>
internal sealed class Transplant(MovingCode code, MovedDefinition moved, List<Need> needs)
{
    /// <summary>With a style, a blank line follows a file's first imports.</summary>
    private static Editing.CodeStyle Style =>
        new() { Quotes = Editing.QuoteStyle.Detect, BlankLineAfterPreamble = true };

    private ParsedSource Donor => code.Names.Source;

    /// <summary>The new text of the file that the definition leaves.</summary>
    public string Cut()
    {
        // A statement that goes leaves the comments above it behind, unless they have gone first.
        Array.ForEach(code.Statements, statement => Donor.SetLeadingComments(statement));
        var file = new AnalyzedFile(ParsedSource.From(Donor.ToSource()), code.Names.Code.Options);
        file.Source.Style = Style;
        Mod.Module root = file.Source.Root;
        Stmt[] gone = [.. root.Body.Where(each => TopLevel.DefinedBy(each) == moved.Word)];
        var imports = new ImportEditor(file);
        Array.ForEach(gone, imports.Release);
        foreach (Binding binding in needs.Where(static each => each.IsFromHome)
            .SelectMany(each => file.Model.Module.Lookup(each.Name).Bindings))
        {
            if (binding.Import is { } import)
                imports.Keep(import);
        }

        // An import at the head would be overridden by whatever else binds the name, or run before what it needs.
        ModuleName? package = StyleOf(file);
        string? alias = file.Options.Kind == FileKind.Stub ? moved.Word : null;
        bool hasRivals = file.Model.HasStarImport
            || file.Model.Module.Lookup(moved.Word).Bindings.Any(static each => each.Import is not null)
            || needs.Exists(static each => each.IsFromHome);
        Stmt[] instead = moved.IsKept && hasRivals ? [moved.Place.ToStatement(alias, package)] : [];
        if (moved.IsKept && !hasRivals)
            imports.Add(ImportPlace.Spell(moved.Place.Module, package), moved.Word, alias);
        root.Body = [.. root.Body.SelectMany(each => each == gone[^1] ? instead : gone.Contains(each) ? [] : [each])];
        imports.Apply();
        return file.Source.ToSource();
    }

    /// <summary>The new text of the file that the definition goes to.</summary>
    /// <param name="text">Its text so far, which is empty for a new file.</param>
    /// <param name="options">What is known of it.</param>
    public string Paste(string text, AnalysisOptions options)
    {
        var file = new AnalyzedFile(ParsedSource.From(text), options);
        file.Source.Style = Style;
        ModuleName? package = ImportPlace.PackageOf(options);
        ModuleName? PackageFor(Need need) =>
            need.IsRelative ?? StyleOf(file.Model.Imports.Count == 0 ? code.Names.Code : file) is not null ? package
            : null;
        Stmt ImportOf(Need need)
        {
            Stmt statement = need.Place.ToStatement(need.Alias, PackageFor(need));
            (statement as Stmt.Import)?.IsLazy = need.IsLazy ? 1 : 0;
            (statement as Stmt.ImportFrom)?.IsLazy = need.IsLazy ? 1 : 0;
            return statement;
        }

        List<Need> missing = needs.FindAll(need => !IsThere(need, file));
        var imports = new ImportEditor(file);
        Mod.Module root = file.Source.Root;
        int index = FindPlace(file);

        // The head of a module may go on below code that calls the definition.
        bool isInHead = root.Body.Skip(index).Any(static each => each is Stmt.Import or Stmt.ImportFrom);
        ILookup<bool, Need> isAdjacent =
            missing.Where(static each => !each.IsForTyping).ToLookup(each => each.IsLazy || isInHead);
        List<Stmt> statements = [.. isAdjacent[true].Select(ImportOf)];
        foreach (Need need in isAdjacent[false])
        {
            (string module, string? member) = need.Place;
            imports.Add(ImportPlace.Spell(module, member is null ? null : PackageFor(need)), member, need.Alias);
        }

        if (code.NeedsLazyAnnotations)
            imports.Ensure(FutureImports.Module, FutureImports.Annotations);
        if (missing.FindAll(static each => each.IsForTyping) is [_, ..] typing)
        {
            Expr guard = Ast.ParseExpression(imports.Ensure("typing", "TYPE_CHECKING"));
            statements.Add(new Stmt.If(guard, [.. Join(typing.Select(ImportOf))]));
        }

        statements.AddRange(code.Statements.Select(statement => file.Source.Adopt(statement, Donor)));
        root.Body = [.. root.Body.Take(index), .. statements, .. root.Body.Skip(index)];
        imports.Apply();
        string result = file.Source.ToSource();
        string lineEnd = Donor.Text[Donor.Lines.EndOf(1)..Donor.Lines.StartOf(2)];
        return text.Length == 0 && lineEnd.Length > 0 ? result.Replace("\n", lineEnd) : result;
    }

    /// <summary>The package to be relative to, if a file names the modules of its own package with dots.</summary>
    private static ModuleName? StyleOf(AnalyzedFile file) =>
        file.Model.Imports.Any(static each => each.Statement is Stmt.ImportFrom { Level: > 0 })
            ? ImportPlace.PackageOf(file.Options)
            : null;

    /// <summary>One statement for the names of each module.</summary>
    private static IEnumerable<Stmt> Join(IEnumerable<Stmt> imports) => imports
        .GroupBy(static each => each is Stmt.ImportFrom from ? (object)(from.Level, from.Module) : each)
        .Select(static all =>
        {
            (all.First() as Stmt.ImportFrom)?.Names = [.. all.SelectMany(static each => ((Stmt.ImportFrom)each).Names)
                .OrderBy(static each => each.Name, StringComparer.Ordinal)];
            return all.First();
        });

    /// <summary>
    /// Whether the target has the name already. If it has another thing by that name, the check refuses.
    /// </summary>
    private bool IsThere(Need need, AnalyzedFile file)
    {
        Variable variable = file.Model.Module.Lookup(need.Name);
        if (need is { Place.Member: null, Alias: null })
        {
            return variable.Bindings.Any(
                each => each.Import?.Module == need.Place.Module && each.Statement!.ColOffset == 0);
        }

        return (need.Alias is null && need.Place.Module == moved.Place.Module && !file.Options.IsPackage)
            || (need.IsForTyping && variable.Kind == VariableKind.Defined)
            || file.Model.GetReachAtEnd(variable) is { Bindings.Count: > 0, MayBeUnbound: false };
    }

    /// <summary>
    /// At the end, unless code there needs the definition sooner; and after what it needs of the target.
    /// </summary>
    private int FindPlace(AnalyzedFile file)
    {
        Stmt[] body = file.Source.Root.Body;
        int IndexOf(PythonNode node) =>
            Array.FindIndex(body, each => Modules.Moment.After(each) > Modules.Moment.Before(node));
        int end = Array.FindIndex(
            body, static each => each is Stmt.If { Test: Expr.Compare { Left: Expr.Name { Id: "__name__" } } });
        int firstUse =
            file.Model.Module.Lookup(moved.Word).References.Where(static each => each.Kind != ReferenceKind.Export)
            .Select(each => IndexOf(each.Node)).Append(end < 0 ? body.Length : end).Min();
        int lastNeed = needs.Where(static each => each.IsReadAtOnce)
            .SelectMany(each => file.Model.Module.Lookup(each.Name).Bindings)
            .Select(each => IndexOf(each.Node) + 1).DefaultIfEmpty().Max();
        return Math.Max(firstUse, lastNeed);
    }
}
