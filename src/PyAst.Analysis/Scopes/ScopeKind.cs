namespace PyAst.Analysis;

/// <summary>What opens a <see cref="Scope"/>.</summary>
public enum ScopeKind
{
    /// <summary>The whole tree. Its variables are the globals.</summary>
    Module,

    /// <summary>The body of a class. The functions and comprehensions in it do not see its variables.</summary>
    Class,

    /// <summary>The parameters and body of a <c>def</c> or an <c>async def</c>.</summary>
    Function,

    /// <summary>The parameters and body of a <c>lambda</c>.</summary>
    Lambda,

    /// <summary>A comprehension or a generator expression, all but its first iterable.</summary>
    Comprehension,

    /// <summary>The type parameters of a function, class or type alias. It lies around what they belong to.</summary>
    TypeParameters,

    /// <summary>
    /// What Python evaluates on demand: a function's annotations, a variable's annotation, the value of a type alias,
    /// or a type parameter's bound and default. It sees the variables of a class that holds it, and has none.
    /// </summary>
    Annotation,
}
