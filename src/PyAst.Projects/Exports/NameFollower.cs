using System.Collections.Concurrent;
using PyAst.Projects.Modules;

namespace PyAst.Projects.Exports;

/// <summary>Follows a name from module to module until it is defined, leaves the project, or cannot be told.</summary>
/// <remarks>
/// Each <see cref="Step"/> reads one attribute of a module, and leads to the steps that the module's imports of that
/// name stand for, or to an end. A step is certain if every path to an end passes through it.
/// </remarks>
internal sealed class NameFollower(ModuleTable table, ExportTable exports, ImportResolver imports)
{
    private static readonly HashSet<string> OfEveryModule =
    [
        "__annotations__", "__builtins__", "__cached__", "__class__", "__dict__", "__doc__", "__file__", "__loader__",
        "__name__", "__package__", "__path__", "__spec__",
    ];

    private readonly ConcurrentDictionary<Step, Resolution> _known = new();

    /// <summary>What some attributes of an import are.</summary>
    public Resolution Follow(ProjectModule? importer, ImportTarget target, string attributes) =>
        Follow(Start(importer, target, attributes));

    public Resolution Follow(Step step) => _known.TryGetValue(step, out Resolution? known) ? known : _known[step] =
        Walk(step);

    /// <summary>What a user's dotted name is: its longest start that is a module, and then attributes.</summary>
    public Resolution Follow(ProjectModule? importer, string name) => Follow(importer, ImportTarget.Parse(name), "");

    /// <summary>
    /// The first step from an import. Parts of its module's name that are no modules become attributes.
    /// </summary>
    public Step Start(ProjectModule? importer, ImportTarget target, string attributes)
    {
        attributes = Dotted.Join(target.Attribute, attributes);
        if (table.Find(importer, target) is { } module)
            return new Step(module, attributes);
        return table.FindNearest(importer, target, out string rest) is { } nearest
            ? new Step(nearest, Dotted.Join(rest, attributes))
            : new Step(null, new string('.', target.Level) + Dotted.Join(target.Module, attributes));
    }

    /// <summary>The same for an import statement, which may run before its package hides a submodule.</summary>
    public Step Start(ProjectModule importer, ImportTarget target, string attributes, long at) =>
        table.Find(importer, target) is { } package && table.FindChild(package, target.Attribute) is { } child
        && imports.RunsBeforeBinding(importer, at, package, target.Attribute)
            ? new Step(child, attributes)
            : Start(importer, target, attributes);

    private Resolution Walk(Step start)
    {
        List<Link> links = Explore(start);
        while (!links.Exists(static link => link.End is not null))
        {
            if (FindWayOut(links) is not { } child)
            {
                (ProjectModule? module, string attributes) = links[0].Step;
                string message = $"'{Dotted.SplitFirst(attributes).First}' is imported in a circle, and never defined";
                return Resolution.OfUnknown(new ProjectNote(module!.Path, 0, 0, message), isMissing: true);
            }

            links = Explore(child);
        }

        return Gather(links);
    }

    /// <summary>A module may import what was taken from it. The name is then what it was before that import.</summary>
    private List<Link> Explore(Step start)
    {
        for (HashSet<(Step, long)> circling = []; ;)
        {
            List<Link> links = Explore(start, circling);
            int known = circling.Count;
            foreach (Link link in links.Where(static each => each.Hiders is not null))
            {
                HashSet<Step> above = StepsTo(link);
                circling.UnionWith(from each in link.Hiders where above.Contains(each.To) select (link.Step, each.At));
            }

            if (circling.Count == known)
                return links;
        }
    }

    private static HashSet<Step> StepsTo(Link last)
    {
        HashSet<Step> steps = [last.Step];
        for (var pending = new Stack<Link>([last]); pending.Count > 0;)
        {
            foreach (Link each in pending.Pop().Previous.Where(each => steps.Add(each.Step)))
                pending.Push(each);
        }

        return steps;
    }

    /// <param name="start">The first step.</param>
    /// <param name="circling">The imports that are known to lead back to their step, by their moments.</param>
    private List<Link> Explore(Step start, HashSet<(Step, long)> circling)
    {
        List<Link> links = [new(start)];
        Dictionary<Step, Link> byStep = new() { [start] = links[0] };
        HashSet<(ProjectModule, ImportTarget)> guessed = [];
        for (int index = 0; index < links.Count; index++)
        {
            Link link = links[index];
            foreach (Step step in Expand(link, guessed, circling).Distinct())
            {
                if (!byStep.TryGetValue(step, out Link? next))
                    links.Add(next = byStep[step] = new Link(step));
                link.Next.Add(next);
                next.Previous.Add(link);
            }
        }

        return links;
    }

    private static Resolution Gather(List<Link> links)
    {
        List<Link> ends = links.FindAll(static link => link.End is { IsMissing: false });
        if (ends.Count == 0)
            ends = links.FindAll(static link => link.End is not null);
        List<Link> certain = [links[0]];
        while (certain[^1] is { End: null, Next: [var only] })
            certain.Add(only);
        if (ends is [var last])
        {
            Stack<Link> tail = [];
            for (Link? link = last; link is not null && link != certain[^1];)
            {
                tail.Push(link);
                link = link.Previous is [var only] ? only : null;
            }

            certain.AddRange(tail);
        }

        var all = Resolution.Either(ends.ConvertAll(static link => link.End!));
        Step[] steps = [.. certain.Select(static link => link.Step).Distinct()];
        return new Resolution(all.Definitions, steps, [.. links.Select(static link => link.Step).Except(steps)])
        {
            Unknown = all.Unknown,
            IsMissing = all.IsMissing,
        };
    }

    /// <summary>Modules that take a name from each other have it only if it is the submodule of one.</summary>
    /// <returns>A step with fewer attributes than the first, so that no circle is entered for ever.</returns>
    private Step? FindWayOut(List<Link> links)
    {
        int parts = links[0].Step.Attributes.Split('.').Length;
        foreach (Step step in links.Select(static link => link.Step))
        {
            (string name, string rest) = Dotted.SplitFirst(step.Attributes);
            if (step.Attributes.Split('.').Length <= parts && table.FindChild(step.Module!, name) is { } child)
                return new Step(child, rest);
        }

        return null;
    }

    /// <summary>Gives the steps after one, and sets its end if it may be the last.</summary>
    /// <param name="link">The step.</param>
    /// <param name="guessed">
    /// The imports whose module was not found, and was read as attributes of its parent. Only they make a name longer,
    /// so a walk takes each once.
    /// </param>
    /// <param name="circling">The imports that hide nothing.</param>
    private List<Step> Expand(Link link, HashSet<(ProjectModule, ImportTarget)> guessed, HashSet<(Step, long)> circling)
    {
        List<Step> next = [];
        if (link.Step is not { Module: { } module, Attributes: not "" })
        {
            link.End = Resolution.Of(link.Step.Module is null
                ? new Definition(DefinitionKind.Outside, null, link.Step.Attributes)
                : new Definition(DefinitionKind.Module, link.Step.Module, ""));
            return next;
        }

        (string name, string rest) = Dotted.SplitFirst(link.Step.Attributes);
        bool Circles(GlobalSource origin) => circling.Contains((link.Step, origin.At));
        Global global = exports.Lookup(module, name, Circles);
        ProjectModule? child = table.FindChild(module, name);
        bool mayBeChild = global.MayBeUnbound;
        GlobalSource? lost = null;
        foreach (GlobalSource origin in global.Origins.Concat(global.Origins.Any(Circles) ? global.Overwritten : []))
        {
            Step? step = origin.Target is not { } target ? null
                : origin.IsStar ? Start(module, target, link.Step.Attributes)
                : Start(module, target, rest, origin.At);
            if (step is { Module: not null } to && origin.Hides.Length + global.Overwritten.Length > 0)
                (link.Hiders ??= []).Add((origin.At, to));
            bool isLost = step is not null && table.Find(module, origin.Target!.Value) is null;
            if (step == link.Step
                || (isLost && origin.IsStar && (child is not null || table.HasUnlisted(module, name))))
            {
                mayBeChild = true;
                continue;
            }

            if (isLost && step?.Module is not null && !guessed.Add((module, origin.Target!.Value)))
            {
                lost = origin;
                continue;
            }

            // A submodule's first load puts it over whatever its package had under that name.
            mayBeChild = mayBeChild || (child is not null && !imports.IsLoadedBy(child, module, origin.At));
            if (step is { } onward)
            {
                next.Add(onward);
            }
            else if (link.End is null)
            {
                Definition end = Definition.OfGlobal(module, name, origin.Kind, Moment.LineOf(origin.At));
                link.End = Resolution.Of(end with { Attributes = rest });
            }
        }

        if (lost is not null)
            link.End = Add(link.End, Lost(link, name, lost));
        if (child is not null && mayBeChild)
            next.Add(new Step(child, rest));
        else if (child is null && (global.MayBeUnbound || (next.Count == 0 && link.End is null)))
            link.End = Unbound(link, name, rest, isAll: next.Count == 0 && link.End is null);
        return next;
    }

    /// <summary>The end of a step that needs a module which has no Python file: an extension, or none at all.</summary>
    private Resolution Lost(Link link, string name, GlobalSource origin)
    {
        ProjectModule module = link.Step.Module!;
        return table.HasUnlisted(module, name)
            ? Resolution.Of(new Definition(DefinitionKind.Outside, null, link.Step.Names.First()))
            : Resolution.OfUnknown(
                new(module.Path, Moment.LineOf(origin.At), 0, "this imports a module that was not found"));
    }

    /// <summary>The end of a step at which the module's code may not have bound the name.</summary>
    private Resolution? Unbound(Link link, string name, string rest, bool isAll)
    {
        ProjectModule module = link.Step.Module!;
        ModuleSummary? summary = module.File?.Summary;
        if (isAll && OfEveryModule.Contains(name))
            return Resolution.Of(new Definition(DefinitionKind.Variable, module, name) { Attributes = rest });

        // A folder of scripts or data does not hide an installed package of its name.
        if (isAll && (table.HasUnlisted(module, name) || (summary is null && !module.Place.IsInPackage)))
            return Resolution.Of(new Definition(DefinitionKind.Outside, null, link.Step.Names.First()));
        (int Line, string Reason)? open = summary?["__getattr__"].Origins is [{ IsStar: false } hook, ..]
            ? (Moment.LineOf(hook.At), "its __getattr__ may give it")
            : isAll ? summary?.Openness : null;
        if (open is var (line, reason))
        {
            return Add(
                link.End,
                Resolution.OfUnknown(new(module.Path, line, 0, $"{module} may not define '{name}', and {reason}")));
        }

        return isAll
            ? Resolution.OfUnknown(new(module.Path, 0, 0, $"{module} has no '{name}'"), isMissing: true) : link.End;
    }

    private static Resolution Add(Resolution? end, Resolution other) =>
        end is null ? other : Resolution.Either([end, other]);

    private sealed class Link(Step step)
    {
        public Step Step => step;

        public Resolution? End { get; set; }

        /// <summary>The imports among its origins that may hide others, and where each leads.</summary>
        public List<(long At, Step To)>? Hiders { get; set; }

        public List<Link> Next { get; } = [];

        public List<Link> Previous { get; } = [];
    }
}
