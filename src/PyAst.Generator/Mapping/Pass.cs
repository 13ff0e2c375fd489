using PyAst.Generator.Naming;

namespace PyAst.Generator.Mapping;

/// <summary>A mapper to generate, in the namespace of its target.</summary>
internal sealed record Pass(NodeSet Source, NodeSet Target)
{
    public string Name => "From" + Source.Prefix;
}
