using PyAst.Dumping;

namespace PyAst;

public static partial class AstTree
{
    /// <summary>Shows a tree as text, character for character as <c>ast.dump</c> does.</summary>
    /// <exception cref="AstLimitException">
    /// The text or an int is longer than <paramref name="options"/> allow, or the tree contains itself.
    /// </exception>
    public static string Dump(this AstNode node, DumpOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(node);
        options ??= new DumpOptions();
        var output = new TextOutput(writer: null, options.MaxLength);
        new TreeDumper(node, options, output).Write();
        return output.Finish();
    }

    /// <summary>Writes a tree's dump, of any length, with LF line ends and none after the last line.</summary>
    /// <exception cref="AstLimitException">An int has too many digits, or the tree contains itself.</exception>
    public static void Dump(this AstNode node, TextWriter writer, DumpOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(node);
        ArgumentNullException.ThrowIfNull(writer);
        new TreeDumper(node, options ?? new DumpOptions(), new TextOutput(writer, maxLength: 0)).Write();
    }
}
