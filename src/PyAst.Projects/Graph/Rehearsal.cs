using PyAst.Analysis;
using PyAst.Projects.Exports;
using PyAst.Projects.Modules;

namespace PyAst.Projects.Graph;

/// <summary>Acts out imports within one group of modules that import each other, to see which would raise.</summary>
/// <remarks>
/// A module is running from when its import starts until its last statement, and has only the names that it has bound
/// so far. Modules outside the group cannot lead back into it, and so count as finished. Guarded imports are taken to
/// run and not to raise, and calls are not followed.
/// </remarks>
/// <param name="project">The project.</param>
/// <param name="members">The group.</param>
/// <param name="isStrict">
/// Whether it also counts annotations, which Pythons before 3.14 run, guarded imports, and what is silently wrong: a
/// star that may miss a name, a name that is yet to be bound again, and a running module that is used as a value.
/// </param>
/// <param name="reads">Whether a module's reads count, besides its imports.</param>
internal sealed class Rehearsal(
    ProjectNames project, IReadOnlyList<ProjectModule> members, bool isStrict, Func<ProjectModule, bool> reads)
{
    private const long Finished = long.MaxValue;

    private readonly HashSet<ProjectModule> _members = [.. members];

    /// <summary>The <see cref="Moment"/> that each module which has started has come to.</summary>
    private readonly Dictionary<ProjectModule, long> _reached = [];
    private readonly List<ProjectModule> _started = [];
    private readonly List<ImportFailure> _faults = [];

    /// <summary>Imports each module first in turn, and gives every place that raises.</summary>
    public IEnumerable<ImportFailure> FindFailures()
    {
        if (!members.Any(MayFail))
            yield break;

        // A package runs before whatever is in it, so its work is kept while its modules are tried.
        Stack<(ProjectModule Module, int Started, int Faults)> packages = [];
        foreach (ProjectModule first in members.OrderBy(
            static each => each.FullName.Replace('.', '\0'), StringComparer.Ordinal))
        {
            project.Options.CancellationToken.ThrowIfCancellationRequested();
            ProjectModule[] chain = [.. project.Imports.WithParents(first)];
            while (packages.Count > 0 && !chain.Contains(packages.Peek().Module))
                Undo(packages.Pop());
            foreach (ProjectModule each in chain.Skip(packages.Count))
            {
                packages.Push((each, _started.Count, _faults.Count));
                Run(each);
            }

            foreach (ImportFailure fault in _faults.ToArray())
                yield return fault with { First = first };
        }
    }

    /// <summary>A group that only loads its modules, and takes nothing from them, fails in no order.</summary>
    private bool MayFail(ProjectModule module)
    {
        ProjectModule? MemberAt(ImportTarget target) =>
            project.Table.Find(module, target) is { } source && _members.Contains(source) ? source : null;
        return module.File is { } file
            && (Array.Exists(file.Imports, import => import.RunsOnImport && MemberAt(import.Target) is { } source
                    && ((isStrict && import.IsStar)
                        || Array.Exists(import.Names, each => project.Table.FindChild(source, each.Name) is null)))
                || (reads(module) && Array.Exists(
                    file.Summary.EagerReads, read => project.Table.Find(module, read.Target) is not null)));
    }

    private void Undo((ProjectModule Module, int Started, int Faults) mark)
    {
        foreach (ProjectModule module in _started.Skip(mark.Started))
            _reached.Remove(module);
        _started.RemoveRange(mark.Started, _started.Count - mark.Started);
        _faults.RemoveRange(mark.Faults, _faults.Count - mark.Faults);
    }

    private void Run(ProjectModule first)
    {
        var running = new Stack<IEnumerator<ProjectModule>>([Enumerable.Repeat(first, 1).GetEnumerator()]);
        while (running.Count > 0)
        {
            if (!running.Peek().MoveNext())
                running.Pop().Dispose();
            else if (running.Peek().Current is { File: not null } next && _members.Contains(next)
                && !_reached.ContainsKey(next))
                running.Push(Execute(next).GetEnumerator());
        }
    }

    /// <summary>Runs a module, and gives each one that must be loaded before it can go on.</summary>
    private IEnumerable<ProjectModule> Execute(ProjectModule module)
    {
        _started.Add(module);
        _reached[module] = 0;
        long checkedUntil = 0;
        foreach (WrittenImport import in module.File!.Imports.Where(static each => each.RunsOnImport))
        {
            if (project.Table.Find(module, import.Target) is not { } source)
                continue;
            CheckReads(module, checkedUntil, import.At);
            _reached[module] = checkedUntil = import.At;
            foreach (ProjectModule each in project.Imports.WithParents(source)
                .Concat(project.Imports.SubmodulesOf(source, import, module)))
                yield return each;
            if ((isStrict || import.Kind == ImportKind.Eager) && IsRunning(source))
                CheckImport(module, import, source);
        }

        CheckReads(module, checkedUntil, Finished);
        _reached[module] = Finished;
    }

    private bool IsRunning(ProjectModule module) => _reached.TryGetValue(module, out long moment) && moment != Finished;

    /// <summary>Whether a running module has yet to bind a name that it will have in the end.</summary>
    private bool Lacks(ProjectModule module, string name)
    {
        ModuleSummary summary = module.File!.Summary;
        long now = _reached[module];
        if (summary[name].IsBoundBy(now) || summary["__getattr__"].IsBoundBy(now)
            || summary.Openness?.Line <= Moment.LineOf(now))
        {
            return false;
        }

        foreach (WrittenImport star in module.File.Imports.Where(each => each.IsStar && each.At < now))
        {
            if (project.Exports.StarBinds(project.Table.Find(module, star.Target), name) != Certainty.No)
                return false;
        }

        return summary[name].IsBoundBy(Finished)
            || project.Exports.Lookup(module, name).Origins.Any(static each => each.IsStar);
    }

    /// <summary>How many of the statements that may change a name a running module has run, and has yet to.</summary>
    private (int Done, int Left) CountChanges(ProjectModule module, string name)
    {
        long now = _reached[module];
        IEnumerable<long> stars = module.File!.Imports
            .Where(star => star is { IsStar: true, RunsOnImport: true }
                && project.Exports.StarBinds(project.Table.Find(module, star.Target), name) != Certainty.No)
            .Select(static star => star.At + 1);
        long[] changes = [.. module.File.Summary[name].Changes, .. stars];
        int done = changes.Count(moment => moment <= now);
        return (done, changes.Length - done);
    }

    private void CheckImport(ProjectModule module, WrittenImport import, ProjectModule source)
    {
        IEnumerable<string> names = import.Names.Select(static each => each.Name);
        if (import.IsStar)
        {
            bool isListed = source.File!.Summary["__all__"].IsBoundBy(_reached[source]);
            IEnumerable<string> read = module.File!.Summary.EagerReads.Where(each => each.Target == import.Target)
                .Select(static each => Dotted.SplitFirst(each.Attributes).First);
            names = (isListed || isStrict ? project.Exports.CandidatesOf(source) : read)
                .Where(name => project.Exports.StarBinds(source, name) >= (isStrict ? Certainty.Maybe : Certainty.Yes));
            if (isStrict && CountChanges(source, "__all__").Left > 0)
                Fail(module, import.At, source, "__all__", $"this star runs before {source} has its whole __all__");
        }

        // A submodule that is itself running is found in sys.modules.
        foreach (string name in names.Where(name => project.Table.FindChild(source, name) is null))
        {
            if (source != module || HasOtherwise(module, name))
                CheckName(module, import.At, source, name, "imported");
        }
    }

    /// <summary>A name that a package only takes from itself is a submodule, compiled or yet to be made.</summary>
    private bool HasOtherwise(ProjectModule module, string name) => Array.Exists(
        module.File!.Summary[name].Origins,
        origin => origin.Target is not { } target || project.Table.Find(module, target) != module);

    /// <returns>Whether a running module has the name by now.</returns>
    private bool CheckName(ProjectModule module, long at, ProjectModule source, string name, string how)
    {
        bool lacks = Lacks(source, name);
        if (lacks || (isStrict && source != module && CountChanges(source, name).Left > 0))
        {
            string why = lacks ? "has not yet bound it" : "has yet to bind it again";
            Fail(module, at, source, name, $"'{name}' is {how} from {source}, which {why}");
        }

        return !lacks;
    }

    private void CheckReads(ProjectModule module, long from, long until)
    {
        foreach (EagerRead read in reads(module) ? module.File!.Summary.EagerReads : [])
        {
            if (read.At < from || read.At >= until || (read.IsAnnotation && !isStrict))
                continue;
            _reached[module] = read.At;
            (string first, string rest) = read.IsFromStar ? Dotted.SplitFirst(read.Attributes) : ("", read.Attributes);
            ProjectModule? owner = project.Follower.Follow(module, read.Target, first).OnlyModule;
            while (owner is not null && rest.Length > 0)
            {
                (string name, rest) = Dotted.SplitFirst(rest);
                ProjectModule? next = project.Follower.Follow(new Step(owner, name)).OnlyModule;

                // A package gets its submodule as an attribute only once that has finished.
                bool isChild = next is not null && next == project.Table.FindChild(owner, name);
                bool isBound = _reached.TryGetValue(owner, out long now) && owner.File!.Summary[name].IsBoundBy(now);
                if (isChild && !isBound && (IsRunning(next!) || IsYetToLoad(owner, next!)))
                {
                    Fail(module, read.At, owner, name, $"'{name}' is read from {owner}, which does not yet have it");
                    next = null;
                }
                else if (!isChild && IsRunning(owner) && !CheckName(module, read.At, owner, name, "read"))
                {
                    next = null;
                }

                owner = next;
            }

            if (isStrict && owner is not null && owner != module && IsRunning(owner))
                Fail(module, read.At, owner, "", $"{owner} is passed on before it has all its names");
        }
    }

    private bool IsYetToLoad(ProjectModule package, ProjectModule child) =>
        IsRunning(package) && _members.Contains(child) && child.File is not null && !_reached.ContainsKey(child);

    private void Fail(ProjectModule module, long at, ProjectModule source, string name, string message) =>
        _faults.Add(new ImportFailure(module, new ProjectNote(module.Path, Moment.LineOf(at), 0, message))
        {
            Where = module,
            Taken = (source, name),
            Changes = IsRunning(source) ? CountChanges(source, name) : default,
        });
}
