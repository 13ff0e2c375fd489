namespace PyAst;

/// <summary>A <c>def</c> or an <c>async def</c>, for code that treats the two alike.</summary>
/// <remarks>
/// Only <see cref="Stmt.FunctionDef"/> and <see cref="Stmt.AsyncFunctionDef"/> implement it, so it can be cast to
/// <see cref="Stmt"/>. Do not implement it yourself: it gains a member whenever they gain a field.
/// </remarks>
/// <example><code>
/// foreach (IFunctionDef function in Ast.Walk(tree).OfType&lt;IFunctionDef&gt;())
///     Console.WriteLine(function.Name);
/// </code></example>
public interface IFunctionDef
{
    /// <inheritdoc cref="Stmt.FunctionDef.Name"/>
    string Name { get; set; }

    /// <inheritdoc cref="Stmt.FunctionDef.Args"/>
    Arguments Args { get; set; }

    /// <inheritdoc cref="Stmt.FunctionDef.Body"/>
    Stmt[] Body { get; set; }

    /// <inheritdoc cref="Stmt.FunctionDef.DecoratorList"/>
    Expr[] DecoratorList { get; set; }

    /// <inheritdoc cref="Stmt.FunctionDef.Returns"/>
    Expr? Returns { get; set; }

    /// <inheritdoc cref="Stmt.FunctionDef.TypeComment"/>
    string? TypeComment { get; set; }

    /// <inheritdoc cref="Stmt.FunctionDef.TypeParams"/>
    TypeParam[] TypeParams { get; set; }
}

public abstract partial class Stmt
{
    public sealed partial class FunctionDef : IFunctionDef;

    public sealed partial class AsyncFunctionDef : IFunctionDef;
}
