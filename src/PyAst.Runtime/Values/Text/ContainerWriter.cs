using System.Text;

namespace PyAst.Values;

/// <summary>Writes nested values as text, without recursion. A subclass chooses the punctuation.</summary>
internal abstract class ContainerWriter(StringBuilder output, int maxLength = ContainerWriter.UsualMaxLength)
{
    /// <summary>Values can share parts, so a small value can stand for more text than memory holds.</summary>
    private const int UsualMaxLength = 1 << 28;

    protected StringBuilder Output { get; } = output;

    public void Write(PyValue root)
    {
        var open = new Stack<(PyValue Container, int Next)>();
        (PyValue? container, int next) = (null, 0);
        PyValue value = root;
        while (true)
        {
            if (value.Children is null)
            {
                WriteScalar(value);
            }
            else
            {
                if (container is not null)
                    open.Push((container, next));
                (container, next) = (value, 0);
                Open(container);
            }
            if (Output.Length > maxLength)
                throw new AstLimitException($"The value's text is longer than {maxLength} characters.");

            while (container is not null && next == container.Children!.Length)
            {
                Close(container);
                (container, next) = open.Count > 0 ? open.Pop() : default;
            }
            if (container is null)
                return;
            next = BeginChild(container, next);
            value = container.Children![next++];
        }
    }

    protected abstract void WriteScalar(PyValue value);

    protected abstract void Open(PyValue container);

    /// <summary>Writes what goes before a child, and returns the index of the child to write next.</summary>
    protected abstract int BeginChild(PyValue container, int index);

    protected abstract void Close(PyValue container);
}
