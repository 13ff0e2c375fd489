namespace PyAst;

public static partial class Ast
{
    /// <inheritdoc cref="AstTree.ToJson(AstNode, AstJsonOptions)"/>
    public static string ToJson(PythonNode node, AstJsonOptions? options = null) => node.ToJson(options);

    /// <inheritdoc cref="AstTree.ToJson(AstNode, TextWriter, AstJsonOptions)"/>
    public static void ToJson(PythonNode node, TextWriter writer, AstJsonOptions? options = null) =>
        node.ToJson(writer, options);

    /// <summary>Reads a tree that <see cref="ToJson(PythonNode, AstJsonOptions)"/> wrote.</summary>
    /// <exception cref="AstJsonException">The text is not a Python tree. The error has the fault's path.</exception>
    public static PythonNode FromJson(string json) => FromJson<PythonNode>(json);

    /// <summary>Reads a tree whose root must be a <typeparamref name="T"/>.</summary>
    /// <exception cref="AstJsonException">The text is not such a tree. The error has the fault's path.</exception>
    public static T FromJson<T>(string json)
        where T : PythonNode => PythonSchema.FromJson<T>(json);
}
