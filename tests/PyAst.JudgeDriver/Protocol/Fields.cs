namespace PyAst.JudgeDriver;

/// <summary>A JSON object in a reply.</summary>
internal sealed class Fields : Dictionary<string, object?>;
