using PyAst.Json;

namespace PyAst;

public sealed partial class SchemaDescriptor
{
    /// <summary>Reads a tree that <see cref="AstTree.ToJson(AstNode, AstJsonOptions)"/> wrote.</summary>
    /// <remarks>Keys may come in any order. Optional fields, sequences and attributes may be left out.</remarks>
    /// <typeparam name="TNode">The class that the root must have.</typeparam>
    /// <exception cref="AstJsonException">The text is not a tree of this schema.</exception>
    public TNode FromJson<TNode>(string json, AstJsonOptions? options = null)
        where TNode : AstNode
    {
        ArgumentNullException.ThrowIfNull(json);
        return (TNode)new JsonTreeReader(this, json, options ?? new AstJsonOptions()).Read(typeof(TNode));
    }
}
