namespace PyAst;

/// <summary>An input or an output is past a stated limit of size or depth.</summary>
/// <param name="message">Which limit was passed.</param>
public sealed class AstLimitException(string message) : Exception(message);
