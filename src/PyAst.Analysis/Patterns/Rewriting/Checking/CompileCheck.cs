using PyAst.Analysis.Checks;

namespace PyAst.Analysis.Patterns;

/// <summary>Finds why a result would not compile, or would need a newer Python than the file and its rules.</summary>
internal sealed class CompileCheck(AnalyzedFile file, MatchedCode old, bool takesShortcuts)
{
    private static readonly Version Oldest = new(3, Compiler.Oldest);

    private bool _needsText;

    /// <summary>Whether <c>Validate</c> finds nothing in the tree that was last examined.</summary>
    public bool HasSoundShape { get; private set; }

    /// <summary>The errors of the old tree, each by its node and by the matches that hold it.</summary>
    private HashSet<(object Place, string Message)> OldErrors => field ??= FindOldErrors();

    private Version OwnVersion => field ??= Compiler.GetLowestVersion(ParsedSource.From(file.Source.Text));

    /// <summary>The same, with any earlier edits. The old tree must be in place.</summary>
    private Version? EditedVersion =>
        field ??= TryWrite(out _) is { } text ? Compiler.GetLowestVersion(ParsedSource.From(text)) : null;

    public List<Doubt> ExamineTree(RewriteAttempt attempt, Mod.Module tree, SemanticModel model, Blame blame)
    {
        // Any use of a name may be one that an older Python refuses beside a `global`.
        bool isPlain = takesShortcuts && model.Table.Declarations.Count == 0 && PlainCode.HasSoundShape(attempt);
        List<CheckError> errors = FindErrors(tree, model, isPlain, out List<VersionRequirement>? needs);
        HasSoundShape = needs is not null;
        List<Doubt> doubts = [];
        foreach (CheckError error in errors)
        {
            ResultFault fault = blame.At(error.Node ?? tree, $"the file would not compile: {error.Message}");
            object? place = attempt.Pass.OwnerOf(error.Node ?? tree)?.Match;
            doubts.Add(() => WasThere(error.Node, error.Message) || WasThere(place, error.Message) ? [] : [fault]);
        }

        // What a `global` or a `nonlocal` needs may come from code elsewhere, and is told by positions.
        _needsText = file.Source.Errors.Count == 0 && (!takesShortcuts || !PlainCode.HasPlainText(attempt, old)
            || (needs is [_, ..] && model.Table.Declarations.Count > 0));
        if (needs is not null && !_needsText)
            doubts.AddRange(Doubts(needs.FindAll(need => attempt.Pass.HasMet(need.Node!)), null, attempt, blame));
        return doubts;
    }

    /// <summary>Quotes and parentheses are not in the tree, and some need a newer Python.</summary>
    public IEnumerable<Doubt> ExamineText(RewriteAttempt attempt, Blame blame)
    {
        if (!HasSoundShape || !_needsText)
            return [];
        if (TryWrite(out TreeProblem? problem) is not { } text)
        {
            ResultFault fault = blame.At(problem!.Node, $"the file would not compile: {problem.Message}");
            return [() => EditedVersion is null ? [] : [fault]];
        }

        var written = ParsedSource.From(text);
        IReadOnlyList<VersionRequirement> needs = Compiler.GetRequirements(written);
        return needs.Count == 0 ? [] : Doubts(needs, Pair(written.Root, file.Source.Root), attempt, blame);
    }

    /// <summary>For each node of a tree that was read back, the node that it was written for.</summary>
    private static Dictionary<PythonNode, PythonNode> Pair(PythonNode read, PythonNode written)
    {
        Dictionary<PythonNode, PythonNode> twins = [];
        var pending = new Stack<(PythonNode, PythonNode)>([(read, written)]);
        while (pending.Count > 0)
        {
            (read, written) = pending.Pop();
            twins[read] = written;

            // The pieces of an f-string may have been joined.
            IReadOnlyList<PythonNode> children = Ast.IterChildNodes(read), own = Ast.IterChildNodes(written);
            for (int index = 0; index < children.Count; index++)
                pending.Push((children[index], children.Count == own.Count ? own[index] : written));
        }

        return twins;
    }

    private bool WasThere(object? place, string message) => place is not null && OldErrors.Contains((place, message));

    private List<Doubt> Doubts(
        IReadOnlyList<VersionRequirement> needs,
        Dictionary<PythonNode, PythonNode>? twins,
        RewriteAttempt attempt,
        Blame blame)
    {
        List<Doubt> doubts = [];
        Version? allowed = null;

        // No interpreter reads a stub.
        foreach (VersionRequirement need in file.Options.Kind == FileKind.Stub ? [] : needs)
        {
            allowed ??= attempt.Done.SelectMany(plan => plan.Code!.Texts).Select(text => text.LowestVersion)
                .Append(file.Options.TargetVersion ?? Oldest).Max();
            if (need.Version <= allowed || need.Version <= OwnVersion)
                continue;

            // A function that builds its nodes by hand has no template, and means what it builds.
            PythonNode node = need.Node is null ? file.Source.Root : twins?[need.Node] ?? need.Node;
            if (attempt.Pass.OwnerOf(node) is { Code.Texts: [] } && !old.Holds(node) && node is not Expr.FormattedValue)
                continue;
            ResultFault fault = blame.At(node, $"{need}, and the file does not");
            doubts.Add(() => need.Version <= EditedVersion ? [] : [fault]);
        }

        return doubts;
    }

    private string? TryWrite(out TreeProblem? problem)
    {
        problem = null;
        try
        {
            return file.Source.ToSource();
        }
        catch (InvalidTreeException refusal)
        {
            problem = refusal.Problem;
            return null;
        }
    }

    /// <summary>If the tree has the wrong shape, those are its errors, and its needs are null.</summary>
    private List<CheckError> FindErrors(
        Mod.Module tree, SemanticModel? model, bool isPlain, out List<VersionRequirement>? needs)
    {
        needs = null;
        if (!isPlain && tree.Validate() is [_, ..] problems)
            return [.. problems.Select(problem => new CheckError(default, Explain(problem)) { Node = problem.Node })];

        var options = CheckOptions.For(file.Options);
        options.TargetVersion = isPlain ? null : Oldest;
        Findings findings = Compiler.Examine(tree, null, options, model: model);
        needs = findings.Requirements;
        return findings.Errors;

        static string Explain(TreeProblem problem) => problem.Node is Expr node
            ? $"the {Ast.Describe(node)} cannot stand here ({problem.Message})"
            : problem.Message;
    }

    private HashSet<(object, string)> FindOldErrors() =>
    [
        .. FindErrors(file.Source.Root, file.Model, isPlain: false, out _).Where(error => error.Node is not null)
            .SelectMany(error => old.HoldersOf(error.Node!).Append<object>(error.Node!)
                .Select(place => (place, error.Message))),
    ];
}
