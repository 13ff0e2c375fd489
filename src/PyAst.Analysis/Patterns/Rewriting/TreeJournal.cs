using PyAst.Syntax;

namespace PyAst.Analysis.Patterns;

/// <summary>Changes the fields of nodes so that it can put them back. It never changes an array in place.</summary>
internal sealed class TreeJournal
{
    private readonly Stack<(PythonNode Node, FieldDescriptor Field, object? Value)> _old = new();

    public void Set(PythonNode node, FieldDescriptor field, object? value)
    {
        _old.Push((node, field, field.GetValue(node)));
        field.SetValue(node, value);
    }

    public void Set(PythonNode node, string field, object? value) =>
        Set(node, node.Descriptor.Fields.First(own => own.Name == field), value);

    public void SetContext(PythonNode node, ExprContext context)
    {
        if (Targets.ContextOf(node) is { } own && own != context)
            Set(node, "ctx", context);
    }

    public void Undo()
    {
        while (_old.Count > 0)
        {
            (PythonNode node, FieldDescriptor field, object? value) = _old.Pop();
            field.SetValue(node, value);
        }
    }
}
