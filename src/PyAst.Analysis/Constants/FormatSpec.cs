using System.Globalization;
using System.Text.RegularExpressions;

namespace PyAst.Analysis.Constants;

/// <summary>How one value is to be written: what <c>format()</c> reads from its second argument.</summary>
internal sealed record FormatSpec
{
    private static readonly Regex Grammar = new(
        @"\A(?:(?<fill>[^\ud800-\udfff])?(?<align>[<>^=]))?(?<sign>[-+ ])?(?<alternate>#)?(?<zero>0)?"
        + @"(?<width>[0-9]{1,9})?(?<group>[,_])?(?:\.(?<precision>[0-9]{1,9}))?(?<type>[a-zA-Z%])?\z");

    public char? Fill { get; init; }

    public char? Align { get; init; }

    public char? Sign { get; init; }

    public bool IsAlternate { get; init; }

    public bool PadsWithZeros { get; init; }

    public int Width { get; init; }

    public char? Group { get; init; }

    public int? Precision { get; init; }

    public char? Type { get; init; }

    public static FormatSpec? Parse(string text)
    {
        if (Grammar.Match(text) is not { Success: true, Groups: var parts })
            return null;
        return new FormatSpec
        {
            Fill = Letter("fill"),
            Align = Letter("align"),
            Sign = Letter("sign"),
            IsAlternate = parts["alternate"].Success,
            PadsWithZeros = parts["zero"].Success && !parts["fill"].Success,
            Width = Number("width") ?? 0,
            Group = Letter("group"),
            Precision = Number("precision"),
            Type = Letter("type"),
        };

        char? Letter(string name) => parts[name].Success ? parts[name].Value[0] : null;

        int? Number(string name) =>
            parts[name].Success ? int.Parse(parts[name].Value, CultureInfo.InvariantCulture) : null;
    }
}
