using System.Text;

namespace PyAst.Values;

/// <summary>Writes tuples, lists, sets and dicts as Python's <c>repr</c> does.</summary>
internal sealed class ContainerRepr(StringBuilder output, int maxIntDigits) : ContainerWriter(output)
{
    protected override void WriteScalar(PyValue value) => value.AppendReprCore(Output, maxIntDigits);

    protected override void Open(PyValue container) => Output.Append(container switch
    {
        PyTuple => "(",
        PyList => "[",
        PySet { Count: 0 } => "set(",
        _ => "{",
    });

    protected override int BeginChild(PyValue container, int index)
    {
        if (index > 0)
            Output.Append(container is PyDict && index % 2 == 1 ? ": " : ", ");
        return index;
    }

    protected override void Close(PyValue container) => Output.Append(container switch
    {
        PyTuple { Count: 1 } => ",)",
        PyTuple or PySet { Count: 0 } => ")",
        PyList => "]",
        _ => "}",
    });
}
