using PyAst.Projects.Modules;

namespace PyAst.Projects.Exports;

/// <summary>A link in a chain of imports: a module, and the attributes that are still to be read from it.</summary>
/// <param name="Module">Null once the chain has left the project.</param>
/// <param name="Attributes">With dots between them. Outside the project, the whole name.</param>
internal readonly record struct Step(ProjectModule? Module, string Attributes)
{
    public IEnumerable<string> Names =>
        Attributes is var attributes && Module is { } module
            ? module.Names.Select(name => Dotted.Join(name, attributes)) : [Attributes];
}
