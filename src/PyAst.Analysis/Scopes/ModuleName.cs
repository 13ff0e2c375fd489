using System.Diagnostics.CodeAnalysis;
using PyAst.Syntax;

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

    /// <summary>The identifiers: <c>shop</c> and <c>cart</c>.</summary>
    public IReadOnlyList<string> Parts => _text.Split('.');

    /// <summary>Checks a name, and normalizes it as Python does those in an <c>import</c>.</summary>
    /// <exception cref="ArgumentException">No <c>import</c> can name it.</exception>
    public static ModuleName Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return TryParse(text, out ModuleName? name)
            ? name
            : throw new ArgumentException($"{new PyStr(text)} is not the name of a module.", nameof(text));
    }

    /// <summary>The same as <see cref="Parse"/>, but false where that throws.</summary>
    public static bool TryParse(string? text, [NotNullWhen(true)] out ModuleName? name)
    {
        name = null;
        if (PythonNames.IsDottedName(text))
            name = new ModuleName(text!);
        else if (text?.Split('.') is { } parts && Array.TrueForAll(parts, PythonNames.IsIdentifier)
            && string.Join(".", parts.Select(PythonNames.Normalize)) is var normal && PythonNames.IsDottedName(normal))
            name = new ModuleName(normal);
        return name is not null;
    }

    /// <summary>The name of a module in this package.</summary>
    /// <exception cref="ArgumentException">No <c>import</c> can name it.</exception>
    public ModuleName Child(string name) => new($"{_text}.{Parse(name)}");

    /// <summary>How a <c>from</c> import in a package names this module with dots: <c>..cart</c>.</summary>
    /// <returns>Null if the two are in different top-level packages.</returns>
    public string? RelativeTo(ModuleName package)
    {
        ArgumentNullException.ThrowIfNull(package);
        int shared = Parts.Zip(package.Parts, string.Equals).TakeWhile(static isSame => isSame).Count();
        return shared == 0
            ? null
            : new string('.', package.Parts.Count - shared + 1) + string.Join(".", Parts.Skip(shared));
    }

    /// <summary>The dotted name.</summary>
    public override string ToString() => _text;
}
