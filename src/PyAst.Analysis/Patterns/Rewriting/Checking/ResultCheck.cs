using PyAst.Analysis.Scopes;

namespace PyAst.Analysis.Patterns;

/// <summary>
/// Something seen in the new tree. Asked once the old tree is back, it gives the faults that are new.
/// </summary>
internal delegate IEnumerable<ResultFault> Doubt();

/// <summary>Finds what is wrong with the result of an attempt, and was not wrong before it.</summary>
/// <remarks>
/// It starts out <i>brief</i>: it examines only the <see cref="TouchedCode"/>, or for a <see cref="ValueSwap"/> only
/// the new code. That can say that all is well, and nothing else: on any <see cref="Doubt"/> it is widened to the whole
/// file.
/// </remarks>
internal sealed class ResultCheck
{
    private readonly AnalyzedFile _file;
    private readonly MatchedCode _old;
    private readonly CompileCheck _compiles;
    private readonly bool _movesCode;
    private readonly Dictionary<PythonNode, Scope> _oldFrames = [];
    private readonly HashSet<string> _assigned = [];
    private readonly TouchedCode? _touched;
    private SemanticModel _before;

    /// <summary>Makes the check before the tree is changed.</summary>
    public ResultCheck(AnalyzedFile file, MatchedCode old, CodeMatch[] matches, bool takesShortcuts)
    {
        (_file, _old, _before) = (file, old, file.Model);
        _compiles = new CompileCheck(file, old, takesShortcuts);
        _movesCode = !takesShortcuts || Array.Exists(matches, match => match.Template?.HasScopes != false);

        // A `global` at the top level is wrong after any use of its name there, and a cell may be a scope.
        if (!takesShortcuts || Cells.Of(file.Source) is not null
            || _before.Table.Declarations.Exists(site => site.Symbol.Scope.Parent is null))
        {
            Widen();
            return;
        }

        if (ValueSwap.MayBe(_before, old, matches))
            return;
        _touched = new TouchedCode(file.Source.Root, old);
        _before = _touched.Examine(part => Studied(SemanticModel.For(part, file.Options)));
    }

    public bool IsBrief { get; private set; } = true;

    /// <summary>Gives up the shortcut. The old tree must be in place.</summary>
    public void Widen() => (IsBrief, _before) = (false, Studied(_file.Model));

    public bool IsPlainlySound(RewriteAttempt attempt)
    {
        if (attempt.Done.Length == 0)
            return true;
        if (attempt.Imports.HasChanges)
            return false;
        var blame = new Blame(attempt, _old, _file.Source.Root);
        if (_touched is null)
            return ValueSwap.IsSound(_before, attempt, _old, blame);
        return _touched.IsCurrent && !_touched.Examine(part => Examine(attempt, part, blame).Any())
            && !_compiles.ExamineText(attempt, blame).Any();
    }

    /// <summary>Examines the whole file. The attempt may be undone afterwards, even if it has no fault.</summary>
    public List<ResultFault> FindFaults(RewriteAttempt attempt)
    {
        if (attempt.Done.Length == 0)
            return [];
        var blame = new Blame(attempt, _old, _file.Source.Root);
        List<Doubt> doubts = [.. Examine(attempt, _file.Source.Root, blame)];
        doubts.AddRange(_compiles.ExamineText(attempt, blame));
        if (doubts.Count > 0)
            attempt.Undo();
        return [.. doubts.SelectMany(doubt => doubt())];
    }

    /// <summary>Asks of a model all that it will not be able to tell once the tree has changed.</summary>
    private SemanticModel Studied(SemanticModel model)
    {
        _ = model.Index;
        foreach (PythonNode node in _old.TiedToFrames.Where(node => _movesCode || Frames.Yields(node)))
            _oldFrames[node] = model.GetScope(node);
        return model;
    }

    private IEnumerable<Doubt> Examine(RewriteAttempt attempt, Mod.Module tree, Blame blame)
    {
        SemanticModel after = _before.Renew();
        foreach (Doubt doubt in _compiles.ExamineTree(attempt, tree, after, blame))
            yield return doubt;

        // A tree of the wrong shape has no meaning to compare.
        if (!_compiles.HasSoundShape)
            yield break;
        var comparison = new MeaningComparison(
            _before,
            after,
            binding => IsMeant(binding, attempt),
            node => attempt.Pass.OwnerOf(node)?.Match.Template is { Shuffles: true });
        if (comparison.HasDoubts || (IsBrief && comparison.RebindsGlobals))
        {
            yield return () => comparison.FindChanges()
                .Select(change => blame.For(change, Explain(change, attempt), binding => IsMeant(binding, attempt)));
        }

        var names = new TemplateNameCheck(_file.Model, after, attempt, IsBrief) { Assigned = _assigned };
        foreach (Doubt doubt in names.Examine().Concat(LoopCheck.Examine(attempt, _old)))
            yield return doubt;

        ResultFault[] faults =
        [
            .. FindNewBindings(attempt),
            .. FindMovedCode(attempt, after, comparison, blame),
            .. DocstringCheck.Examine(attempt, _old, blame),
        ];
        if (faults.Length > 0)
            yield return () => faults;
    }

    /// <summary>A rule means to bind or unbind what it matches or writes, but for a template's own variables.</summary>
    private bool IsMeant(PythonNode binding, RewriteAttempt attempt) => _old.Holds(binding)
        || (attempt.Pass.OwnerOf(binding) is { } plan
            && plan.Match.Template?.OwnVariables.Contains(Occurrences.NameOf(binding)!) != true);

    private string Explain(MeaningChange change, RewriteAttempt attempt) =>
        attempt.Pass.OwnerOf(change.Node) is null && _file.Options.Kind != FileKind.Notebook
            && change.Node.GetRange().Lineno is > 0 and int line
            ? $"on line {line}, {change.Reason}"
            : change.Reason;

    private static IEnumerable<ResultFault> FindNewBindings(RewriteAttempt attempt) =>
        from plan in attempt.Done
        where plan.Match.Node is Expr.Attribute or Expr.Subscript
            && plan.Result is [Expr.Name { Ctx: not ExprContext.Load }]
        select Blame.On(plan, $"it is a target, and would become the variable '{((Expr.Name)plan.Result![0]).Id}'");

    private IEnumerable<ResultFault> FindMovedCode(
        RewriteAttempt attempt, SemanticModel after, MeaningComparison comparison, Blame blame)
    {
        HashSet<PythonNode> examined = [];
        foreach (KeyValuePair<PythonNode, Scope> tied in _oldFrames)
        {
            (PythonNode node, Scope frame) = (tied.Key, tied.Value);
            if (attempt.Pass.OwnerOf(node) is not null)
            {
                if (Frames.FindChange(node, frame, after.GetScope(node), comparison) is { } reason)
                    yield return blame.At(node, reason);
            }
            else if (Frames.Yields(node) && blame.DropperOf(node) is { } match && comparison.IsKept(frame)
                && !match.Pattern.Snippet.Nodes.Exists(Frames.Yields) && examined.Add(frame.Node)
                && !Ast.Walk(frame.Node).Any(other => Frames.Yields(other) && after.GetScope(other).Node == frame.Node))
            {
                yield return new ResultFault(
                    $"'{frame.Name ?? "lambda"}' would no longer be a generator", [match], true);
            }
        }
    }
}
