using PyAst.Dumping;
using PyAst.Json;

namespace PyAst;

public static partial class AstTree
{
    /// <summary>Writes a tree as JSON that loses nothing: objects with <c>"_type"</c> and the fields' names.</summary>
    /// <exception cref="AstLimitException">The text would be too long, or the tree contains itself.</exception>
    /// <exception cref="ArgumentException">
    /// The text could not be read back: a required field or item is null, or an enum has no such member.
    /// </exception>
    /// <exception cref="NotSupportedException">A value needs <see cref="AstJsonOptions.FormatBound"/>.</exception>
    public static string ToJson(this AstNode node, AstJsonOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(node);
        options ??= new AstJsonOptions();
        var output = new TextOutput(writer: null, options.MaxLength);
        new JsonTreeWriter(node, options, output).Write();
        return output.Finish();
    }

    /// <summary>Writes a tree's JSON, of any length, with LF line ends and none after the last line.</summary>
    /// <exception cref="AstLimitException">The tree contains itself.</exception>
    /// <exception cref="ArgumentException">
    /// The text could not be read back: a required field or item is null, or an enum has no such member.
    /// </exception>
    /// <exception cref="NotSupportedException">A value needs <see cref="AstJsonOptions.FormatBound"/>.</exception>
    public static void ToJson(this AstNode node, TextWriter writer, AstJsonOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(node);
        ArgumentNullException.ThrowIfNull(writer);
        new JsonTreeWriter(node, options ?? new AstJsonOptions(), new TextOutput(writer, maxLength: 0)).Write();
    }
}
