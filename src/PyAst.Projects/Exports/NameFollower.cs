using System.Collections.Concurrent;
using PyAst.Projects.Modules;

namespace PyAst.Projects.Exports;

/// <summary>Follows a name from module to module until it is defined, leaves the project, or cannot be told.</summary>
/// <remarks>
/// Each <see cref="Step"/> reads one attribute of a module, and leads to the steps that the module's imports of that
/// name stand for, or to an end. A step is certain if every path to an end passes through it.
/// </remarks>
internal sealed class NameFollower(ModuleTable table, StepReader reader)
{
    private readonly ConcurrentDictionary<Step, Resolution> _known = new();

    /// <summary>What some attributes of an import are.</summary>
    public Resolution Follow(ProjectModule? importer, ImportTarget target, string attributes) =>
        Follow(reader.Start(importer, target, attributes));

    public Resolution Follow(Step step) => _known.TryGetValue(step, out Resolution? known) ? known : _known[step] =
        Walk(step);

    /// <summary>What a user's dotted name is: its longest start that is a module, and then attributes.</summary>
    public Resolution Follow(ProjectModule? importer, string name) => Follow(importer, ImportTarget.Parse(name), "");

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
            foreach (Step step in reader.Expand(link, guessed, circling).Distinct())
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
}
