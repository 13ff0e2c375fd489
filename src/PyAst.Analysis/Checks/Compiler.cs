using PyAst.Analysis.Checks;
using PyAst.Analysis.Checks.Versions;
using PyAst.Analysis.Scopes;
using PyAst.Syntax;

namespace PyAst.Analysis;

/// <summary>Tells what Python's <c>compile()</c> would refuse or warn of, beyond what <c>ast.parse</c> does.</summary>
/// <example><code>
/// ParsedSource file = ParsedSource.Load("script.py");
/// foreach (PythonSyntaxError error in Compiler.Check(file, new() { TargetVersion = new(3, 9) }).Errors)
///     Console.WriteLine(error.ToDisplayString());
/// </code></example>
public static class Compiler
{
    /// <summary>The minor versions of Python 3 that are known.</summary>
    internal const int Oldest = KnownVersions.Oldest, Newest = KnownVersions.Newest;

    /// <summary>Finds all the errors and warnings of a file, in CPython's words and at its places.</summary>
    /// <param name="source">
    /// A file whose tree has not been changed. If it has syntax errors, the rest is checked.
    /// </param>
    /// <param name="options">How to check; null for Python 3.15's defaults.</param>
    public static CheckResult Check(ParsedSource source, CheckOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(source);
        try
        {
            return Report(Examine(source.Root, source, options), source, options?.TargetVersion);
        }
        catch (AstLimitException limit)
        {
            // On a host with no threads, a tree that parsed can still be too deep to check.
            return new CheckResult([PythonSyntaxError.Of(limit, source.FileName), .. source.Errors], source.Warnings);
        }
    }

    /// <summary>
    /// Finds all the errors and warnings of a file, for its target version. That does not apply to a stub, which no
    /// interpreter compiles. A notebook may <c>await</c> at its top level.
    /// </summary>
    /// <param name="file">A file whose tree has not been changed. If it has syntax errors, the rest is checked.</param>
    public static CheckResult Check(AnalyzedFile file)
    {
        ArgumentNullException.ThrowIfNull(file);
        var options = CheckOptions.For(file.Options);
        Findings findings = Examine(file.Source.Root, file.Source, options, model: file.ModelIfMade);
        return Report(findings, file.Source, options.TargetVersion);
    }

    /// <summary>Parses and checks a text, like <c>compile()</c>. It never throws on bad input.</summary>
    /// <param name="source">The code of a file.</param>
    /// <param name="options">How to check; null for Python 3.15's defaults.</param>
    /// <param name="fileName">The file that errors name.</param>
    /// <remarks>For sound code this is faster than making a <see cref="ParsedSource"/> first.</remarks>
    public static CheckResult Check(string source, CheckOptions? options = null, string? fileName = null)
    {
        ArgumentNullException.ThrowIfNull(source);
        try
        {
            if (!AsksVersions(options) && IsSound(Ast.ParseWithWarnings(source, out var warnings), options))
                return new CheckResult([], warnings);
        }
        catch (Exception error) when (error is PythonSyntaxException or AstLimitException)
        {
            // Recovery finds this error again, and the others.
        }

        return Check(ParsedSource.From(source, new PythonParseOptions { FileName = fileName }), options);
    }

    /// <summary>Decodes, parses and checks a file, like <c>compile()</c>. It never throws on bad input.</summary>
    /// <inheritdoc cref="Check(string, CheckOptions?, string?)"/>
    public static CheckResult Check(ReadOnlySpan<byte> source, CheckOptions? options = null, string? fileName = null)
    {
        try
        {
            if (!AsksVersions(options) && IsSound(Ast.ParseWithWarnings(source, out var warnings), options))
                return new CheckResult([], warnings);
        }
        catch (Exception error) when (error is PythonSyntaxException or AstLimitException)
        {
            // Recovery finds this error again, and the others.
        }

        return Check(ParsedSource.From(source, new PythonParseOptions { FileName = fileName }), options);
    }

    /// <summary>Finds all the errors and warnings of a tree, which may have been changed or built by hand.</summary>
    /// <param name="tree">The tree. If <c>Ast.Validate</c> finds problems in it, those are the errors.</param>
    /// <param name="options">
    /// How to check. A target version is held against what the tree shows, and so not against quotes or parentheses.
    /// </param>
    /// <returns>Errors without text, whose offsets count bytes as those of nodes do.</returns>
    public static CheckResult Check(Mod tree, CheckOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(tree);
        var findings = new Findings();
        foreach (TreeProblem problem in tree.Validate())
            findings.Refuse(problem.Node, problem.Message);
        if (findings.Errors.Count == 0)
        {
            CheckFeatures(tree, findings);
            Examine(tree, null, options, findings);
        }

        return Report(findings, null, options?.TargetVersion);
    }

    /// <summary>Each construct of a file that some Python from 3.8 on refuses, in source order.</summary>
    /// <param name="source">A file whose tree has not been changed.</param>
    public static IReadOnlyList<VersionRequirement> GetRequirements(ParsedSource source)
    {
        ArgumentNullException.ThrowIfNull(source);
        var options = new CheckOptions { TargetVersion = new Version(3, Oldest) };
        return [.. Examine(source.Root, source, options).Requirements
            .OrderBy(static need => need.Range.Lineno).ThenBy(static need => need.Range.ColOffset)];
    }

    /// <summary>
    /// The oldest Python that has all of a file's syntax. It is 3.8 at the least, as no older one is known.
    /// </summary>
    /// <remarks>What the file imports or calls does not count, and neither do its errors.</remarks>
    /// <inheritdoc cref="GetRequirements" path="/param"/>
    public static Version GetLowestVersion(ParsedSource source) =>
        GetRequirements(source).Select(static need => need.Version).Append(new Version(3, Oldest)).Max()!;

    private static bool AsksVersions(CheckOptions? options) => options?.TargetVersion?.Minor < Newest;

    /// <summary>What the parser would have said of a tree's future imports.</summary>
    private static void CheckFeatures(Mod tree, Findings findings)
    {
        foreach (Stmt.ImportFrom import in FutureImports.Leading(tree))
        {
            foreach (Alias feature in import.Names)
            {
                if (FutureImports.ErrorOf(import, feature) is { } message)
                    findings.Refuse(feature, message);
            }
        }
    }

    /// <summary>Whether there is nothing to report, and so no need of the text.</summary>
    private static bool IsSound(Mod tree, CheckOptions? options) =>
        Examine(tree, null, options) is { Errors: [], Warnings: [] };

    /// <summary>
    /// Runs the checks on a tree of sound shape. A caller that has the tree's model saves making one.
    /// </summary>
    internal static Findings Examine(
        Mod tree, ParsedSource? source, CheckOptions? options, Findings? findings = null, SemanticModel? model = null)
    {
        findings ??= new Findings();
        var checker = new TreeChecker(findings, tree, options?.AllowTopLevelAwait ?? false);
        checker.Check();

        bool asksVersions = AsksVersions(options);
        if (asksVersions)
            new SyntaxHistory(findings, tree, source).Visit(tree);
        if (asksVersions && source is not null)
            UnicodeHistory.Examine(source, findings);
        if (checker.NeedsSymbols)
        {
            model ??= SemanticModel.For(tree);
            foreach (ScopeFault fault in model.Table.Faults)
                findings.Refuse(fault.Node, fault.Message);
            if (asksVersions)
                ScopeHistory.Examine(model, findings);
        }

        return findings;
    }

    private static CheckResult Report(Findings findings, ParsedSource? source, Version? target)
    {
        foreach (VersionRequirement need in findings.Requirements)
        {
            if (need.FirstRefusal <= target?.Minor && target.Minor < need.Version.Minor)
                findings.Errors.Add(new CheckError(need.Range, need.ToString()));
        }

        if (source is { Errors.Count: > 0 })
            DropAftermath(findings.Errors, source);

        IReadOnlyList<PythonSyntaxError> errors = source?.Errors ?? [];
        IReadOnlyList<PythonSyntaxWarning> warnings = source?.Warnings ?? [];
        if (findings.Errors.Count > 0)
        {
            // Two rules can find one fault. Without positions, equal findings may be about different nodes.
            IEnumerable<CheckError> distinct = source is null ? findings.Errors : findings.Errors
                .Select(static found => found with { Node = null }).Distinct();
            errors = [.. errors.Concat(distinct.Select(found => Error(found, source)))
                .OrderBy(static error => error.Lineno).ThenBy(static error => error.Offset)];
        }

        if (findings.Warnings.Count > 0)
        {
            warnings = [.. warnings.Concat(findings.Warnings.Select(found => Warning(found, source)))
                .OrderBy(static warning => warning.Lineno).ThenBy(static warning => warning.Offset)];
        }

        return new CheckResult(errors, warnings);
    }

    /// <summary>
    /// After a syntax error, the blocks around a statement are a guess until the next one at the margin. A lost
    /// <c>def</c> must not make an error of each <c>return</c> below it.
    /// </summary>
    private static void DropAftermath(List<CheckError> errors, ParsedSource source)
    {
        int[] margins = [.. source.Root.Body.Where(static top => top.ColOffset == 0).Select(static top => top.Lineno)];
        int[] broken = [.. source.Errors.Select(static error => error.Lineno)];
        errors.RemoveAll(found => LastUpTo(broken, found.Range.Lineno) is > 0 and int line
            && line >= LastUpTo(margins, found.Range.Lineno));

        static int LastUpTo(int[] lines, int line) =>
            Array.BinarySearch(lines, line) is var index && index >= 0 ? line : lines.ElementAtOrDefault(~index - 1);
    }

    private static PythonSyntaxError Error(CheckError found, ParsedSource? source) =>
        PythonSyntaxError.At(found.Range, found.Message, source?.Text, source?.FileName, found.Hint);

    private static PythonSyntaxWarning Warning(CheckError found, ParsedSource? source) =>
        PythonSyntaxWarning.At(found.Range, found.Message, source?.Text);
}
