using PyAst.Analysis.Constants;

namespace PyAst.Analysis;

/// <summary>Finds the values of a file's names and expressions without running it, as for a <c>setup.py</c>.</summary>
/// <remarks>
/// It follows a name where one assignment reaches it, and an import if the model is that of an
/// <see cref="AnalyzedFile"/> in a project. Whatever the file may change is unknown; what the files that import it do
/// cannot be seen. An evaluator remembers what it has found, and is for one thread at a time.
/// </remarks>
/// <example><code>
/// var constants = new ConstantEvaluator(SemanticModel.For(Ast.Parse("PORT = 80\nURL = f'host:{PORT + 1}'")));
/// string url = (string)constants.Evaluate("URL").Value!; // host:81
/// </code></example>
public sealed partial class ConstantEvaluator
{
    private readonly SemanticModel _model;
    private readonly VariableValues _values;

    /// <summary>Makes an evaluator for a model's tree, which must not change while it is in use.</summary>
    /// <param name="model">The model.</param>
    /// <param name="maxSize">
    /// The most characters, bytes and items, at all depths together, that a value may have. All its answers together
    /// may copy 16 times as many, besides short values.
    /// </param>
    /// <exception cref="ArgumentOutOfRangeException">The size is not positive.</exception>
    public ConstantEvaluator(SemanticModel model, int maxSize = 1_000_000)
    {
        ArgumentNullException.ThrowIfNull(model);
        if (maxSize <= 0)
            throw new ArgumentOutOfRangeException(nameof(maxSize), maxSize, "The size must be positive.");
        _model = model;
        _values = new ModuleValues(model, new Calculator(maxSize)).First;
    }

    /// <summary>The value that a global has once the file has run.</summary>
    public ConstantResult Evaluate(string name) => Evaluate(_model.Module.Lookup(name));

    /// <summary>The value that a variable has once its scope has run.</summary>
    /// <exception cref="ArgumentException">The variable is another model's.</exception>
    public ConstantResult Evaluate(Variable variable) => _values.AtEnd(_model.GetReachAtEnd(variable));

    /// <summary>The value that an expression has at the moment when Python has evaluated it.</summary>
    /// <exception cref="ArgumentException">The node is not in the model's tree.</exception>
    public ConstantResult Evaluate(Expr node)
    {
        _ = _model.GetScope(node);
        return _values.Of(node);
    }
}
