using PyAst.Converting;

namespace PyAst;

public sealed partial class SchemaDescriptor
{
    /// <summary>Copies a tree of another schema into this one's nodes, matching nodes and fields by name.</summary>
    /// <remarks>
    /// A field that this schema lacks is dropped if it is absent, empty or 0; so is any position that it lacks.
    /// A field that the tree lacks is left absent, empty or 0. For the schemas of Python 3.8 and 3.7, subscripts and
    /// constants get the nodes that they had there.
    /// </remarks>
    /// <typeparam name="TNode">The class that the root must have.</typeparam>
    /// <exception cref="AstConversionException">Anything else does not fit.</exception>
    public TNode Convert<TNode>(AstNode tree)
        where TNode : AstNode
    {
        ArgumentNullException.ThrowIfNull(tree);
        return new TreeConverter(this, tree).Convert<TNode>();
    }
}
