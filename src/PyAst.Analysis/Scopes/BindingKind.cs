namespace PyAst.Analysis;

/// <summary>How a <see cref="Binding"/> binds its name.</summary>
public enum BindingKind
{
    /// <summary><c>x = 1</c>, <c>x: int = 1</c> or <c>x, y = pair</c>.</summary>
    Assignment,

    /// <summary><c>x += 1</c>. The name is a reference too.</summary>
    AugmentedAssignment,

    /// <summary><c>x: int</c>, which makes the name local but gives it no value.</summary>
    Annotation,

    /// <summary><c>x := 1</c>.</summary>
    NamedExpression,

    /// <summary>The target of a <c>for</c>, in a statement or a comprehension.</summary>
    LoopTarget,

    /// <summary><c>with a as x</c>.</summary>
    WithTarget,

    /// <summary><c>except E as x</c>, which unbinds the name when the handler ends.</summary>
    ExceptHandler,

    /// <summary>A name in the pattern of a <c>case</c>.</summary>
    PatternCapture,

    /// <summary>A parameter of a function or a lambda.</summary>
    Parameter,

    /// <summary>A <c>def</c> or an <c>async def</c>.</summary>
    Function,

    /// <summary>A <c>class</c> statement.</summary>
    Class,

    /// <summary>A name in an <c>import</c> or a <c>from ... import</c>.</summary>
    Import,

    /// <summary><c>type X = int</c>.</summary>
    TypeAlias,

    /// <summary>The <c>T</c> of <c>def f[T]()</c>.</summary>
    TypeParameter,

    /// <summary><c>del x</c>, which makes the name local as an assignment does.</summary>
    Deletion,
}
