using PyAst.Generator.Checking;
using PyAst.Generator.Mapping;
using PyAst.Generator.Naming;
using PyAst.Generator.Reading;

namespace PyAst.Generator.Pipeline;

/// <summary>The mappers that a project's <c>MapsFrom</c> settings ask for, and what is wrong with those.</summary>
internal sealed record Passes(EquatableArray<Pass> All, EquatableArray<Problem> Problems)
{
    public static Passes Of(IReadOnlyList<Plan> plans, Surroundings project)
    {
        if (!plans.Any(plan => plan.MapsFrom.Count > 0))
            return new Passes(default, default);
        NodeSet[] own = [.. plans.Select(plan => plan.Nodes).OfType<NodeSet>()];
        NodeSet[] referenced = [.. project.Schemas.Select(Rebuild).OfType<NodeSet>()];
        List<Pass> passes = [];
        var problems = new ProblemList();
        foreach (Plan plan in plans)
        {
            foreach (string name in plan.MapsFrom)
            {
                if (Add(plan, name) is { } fault)
                    problems.Add(Rules.BadSetting, plan.Place, $"MapsFrom names '{name}', {fault}");
            }
        }
        return new Passes(passes.ToEquatable(), problems.All);

        string? Add(Plan plan, string name)
        {
            if (plan.Nodes is not { } target)
            {
                return plan.Problem?.Rule != Rules.AlreadyReferenced ? null
                    : "but a referenced assembly has this schema's nodes; set a Namespace to get your own";
            }
            NodeSet[] others = [.. own.Where(each => !ReferenceEquals(each, target))];
            NodeSet[] sources = Named(name, others) is [_, ..] near ? near : Named(name, referenced);
            if (sources is [])
            {
                return "which is the module or the namespace of no other schema"
                    + Misspellings.Suggest(name, others.Concat(referenced).Select(each => each.Module));
            }
            if (sources is not [var source])
            {
                return "which is the module of several schemas; write one of their namespaces: "
                    + string.Join(", ", sources.Select(each => each.Namespace));
            }
            var pass = new Pass(source, target);
            IEnumerable<string> taken =
                passes.Where(each => ReferenceEquals(each.Target, target)).Select(each => each.Name);
            if (taken.Concat(target.TypeNames).Contains(pass.Name, StringComparer.OrdinalIgnoreCase))
                return $"but the namespace '{target.Namespace}' already has a type '{pass.Name}'";
            passes.Add(pass);
            return null;
        }
    }

    private static NodeSet[] Named(string name, NodeSet[] sets) =>
        Array.FindAll(sets, set => set.Namespace.Replace("@", "") == name) is [_, ..] byNamespace
            ? byNamespace
            : Array.FindAll(sets, set => set.Module == name);

    private static NodeSet? Rebuild(ReferencedSchema other) =>
        ModuleParser.Parse(other.Fingerprint, other.Assembly, new ProblemList()) is [var schema]
            ? NamingFacts.Rebuild(schema, other.Namespace, other.Naming)
            : null;
}
