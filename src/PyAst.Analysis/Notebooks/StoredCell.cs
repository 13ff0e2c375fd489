namespace PyAst.Analysis.Notebooks;

/// <summary>A cell as the file has it.</summary>
/// <param name="Type">Its <c>cell_type</c>.</param>
/// <param name="Language">The language that an editor noted for this cell alone, or null.</param>
/// <param name="Source">The bytes of its <c>source</c>: a string, or a list of them.</param>
/// <param name="Strings">Each of those strings, with its bytes.</param>
internal sealed record StoredCell(
    string Type, string? Language, Range Source, List<(string Text, Range Bytes)> Strings);
