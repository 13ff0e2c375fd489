namespace PyAst;

/// <summary>A stated limit of depth or size was passed, or a tree contains itself.</summary>
/// <param name="message">Which limit, and what passed it.</param>
public sealed class AstLimitException(string message) : Exception(message);
