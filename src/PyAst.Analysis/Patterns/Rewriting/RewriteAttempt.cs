namespace PyAst.Analysis.Patterns;

/// <summary>One try at rewriting a file's matches and its imports, which can be undone until it is finished.</summary>
/// <param name="file">The file.</param>
/// <param name="old">Its matches before any change.</param>
/// <param name="replacer">Makes their new code.</param>
/// <param name="plans">All the matches. Those with a fault are left as they are.</param>
internal sealed class RewriteAttempt(AnalyzedFile file, MatchedCode old, Replacer replacer, PlannedMatch[] plans)
{
    private bool _hasImported, _isFinished;

    public RewritePass Pass { get; } = new(old, replacer, plans);

    public RewriteImports Imports { get; } = new(file, plans);

    /// <summary>The matches that were rewritten, in source order.</summary>
    public PlannedMatch[] Done { get; private set; } = [];

    public bool IsUndone { get; private set; }

    /// <returns>The matches whose imports turn out to be impossible, each with its fault.</returns>
    public IReadOnlyList<PlannedMatch> Run()
    {
        Pass.Run(file.Source.Root);
        Done = Array.FindAll(plans, plan => plan.Result is not null);
        _hasImported = true;
        return Imports.Apply(Done);
    }

    /// <summary>Puts the old tree back, unless that is done or the attempt is finished.</summary>
    public void Undo()
    {
        if (IsUndone || _isFinished)
            return;
        IsUndone = true;
        if (_hasImported)
            Imports.Undo();
        Pass.Undo();
    }

    /// <summary>Makes the requests about comments, which cannot be taken back.</summary>
    public RewriteResult Finish()
    {
        _isFinished = true;
        foreach (PlannedMatch plan in Done)
            KeptComments.Keep(plan, Pass, file.Source);
        Imports.Finish();
        return new RewriteResult(
            Array.ConvertAll(Done, plan => plan.Match),
            Notes(plans.Where(plan => plan is { IsReached: true, Result: null }), plan => plan.Fault),
            Notes(Done, plan => plan.Warning));
    }

    private static RewriteNote[] Notes(IEnumerable<PlannedMatch> plans, Func<PlannedMatch, string?> message) =>
        [.. plans.Where(plan => message(plan) is not null).Select(plan => new RewriteNote(plan.Match, message(plan)!))];
}
