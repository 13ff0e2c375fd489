namespace PyAst;

/// <summary>A fault in the shape of a tree that was built or changed by hand.</summary>
public sealed class TreeProblem
{
    internal TreeProblem(PythonNode node, string message)
    {
        Node = node;
        Message = message;
    }

    /// <summary>The node at fault.</summary>
    public PythonNode Node { get; }

    /// <summary>What is wrong, in the words of Python's <c>compile()</c> where it has some.</summary>
    public string Message { get; }

    /// <summary>The node's type, its line if it has one, and the message.</summary>
    public override string ToString()
    {
        int line = Node.GetRange().Lineno;
        return $"{Node.Descriptor.Name}{(line > 0 ? $" on line {line}" : "")}: {Message}";
    }
}
