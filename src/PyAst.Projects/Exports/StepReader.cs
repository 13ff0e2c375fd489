using PyAst.Projects.Modules;

namespace PyAst.Projects.Exports;

/// <summary>Tells where one import, or one attribute of a module, leads next.</summary>
internal sealed class StepReader(ModuleTable table, ExportTable exports, ImportResolver imports)
{
    private static readonly HashSet<string> OfEveryModule =
    [
        "__annotations__", "__builtins__", "__cached__", "__class__", "__dict__", "__doc__", "__file__", "__loader__",
        "__name__", "__package__", "__path__", "__spec__",
    ];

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
        target.Attribute.Length > 0 && table.Find(importer, target) is { } package
        && table.FindChild(package, target.Attribute) is { } child
        && imports.RunsBeforeHiding(importer, at, package, target.Attribute)
            ? new Step(child, attributes)
            : Start(importer, target, attributes);

    /// <summary>Gives the steps after one, and sets its end if it may be the last.</summary>
    /// <param name="link">The step.</param>
    /// <param name="guessed">
    /// The imports whose module was not found, and was read as attributes of its parent. Only they make a name longer,
    /// so a walk takes each once.
    /// </param>
    /// <param name="circling">The imports that hide nothing.</param>
    public List<Step> Expand(Link link, HashSet<(ProjectModule, ImportTarget)> guessed, HashSet<(Step, long)> circling)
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
}
