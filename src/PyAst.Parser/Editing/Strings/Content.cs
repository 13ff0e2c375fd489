using PyAst.Unparsing;

namespace PyAst.Editing;

/// <summary>What a string, a bytes literal or a formatted string says, as one row of symbols.</summary>
internal sealed class Content
{
    /// <summary>The symbol for a field. Any other is a code point or a byte.</summary>
    public const int Field = -1;

    private readonly Dictionary<int, Expr> _fields = [];

    public Content(Expr node)
    {
        if (node is Expr.Constant { Value: PyBytes bytes })
        {
            Symbols = Array.ConvertAll(bytes.ToArray(), item => (int)item);
            return;
        }

        List<int> symbols = [];
        foreach (Expr part in FormattedParts.Of(node))
        {
            if (part is Expr.Constant { Value: PyStr text })
            {
                symbols.AddRange(text.ToCodePoints());
                continue;
            }

            _fields[symbols.Count] = part;
            symbols.Add(Field);
        }

        Symbols = [.. symbols];
    }

    public int[] Symbols { get; }

    public Expr FieldAt(int index) => _fields[index];

    public static bool IsLetter(int symbol) => symbol > 0x7F || (symbol >= 0 && Characters.IsLetter((char)symbol));
}
