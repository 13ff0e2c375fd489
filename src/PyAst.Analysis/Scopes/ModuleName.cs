using PyAst.Analysis.Imports;

namespace PyAst.Analysis;

/// <summary>A module's full name, such as <c>shop.cart</c>: identifiers with dots between them.</summary>
public sealed record ModuleName
{
    private readonly string _text;

    private ModuleName(string text) => _text = text;

    /// <summary>The last part: <c>cart</c>.</summary>
    public string Last => _text[(_text.LastIndexOf('.') + 1)..];

    /// <summary>The package that holds the module; null at the top.</summary>
    public ModuleName? Parent => _text.LastIndexOf('.') is > 0 and int dot ? new ModuleName(_text[..dot]) : null;

    /// <summary>Checks a name.</summary>
    /// <exception cref="ArgumentException">No <c>import</c> can name it.</exception>
    public static ModuleName Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return new ModuleName(DottedName.Parse(text, nameof(text)).Text);
    }

    /// <summary>The dotted name.</summary>
    public override string ToString() => _text;
}
