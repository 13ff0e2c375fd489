using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using PyAst.Values;

namespace PyAst;

/// <summary>A Python <c>str</c>: a sequence of code points, which may include lone surrogates.</summary>
#if NET
[System.Text.Json.Serialization.JsonConverter(typeof(Serializing.ValueJsonConverter))]
#endif
public sealed class PyStr : PyValue
{
    /// <summary>The splits of the plain strings that nodes hold. It is null until one has any.</summary>
    private static ConditionalWeakTable<string, int[]>? _remembered;

    /// <summary>A string, or a <see cref="SplitText"/>. One field keeps the object at its smallest.</summary>
    private readonly object _text;

    /// <summary>Wraps a string. Each surrogate pair in it is one code point.</summary>
    public PyStr(string value)
    {
        ArgumentNullException.ThrowIfNull(value);
        _text = value;
    }

    private PyStr(SplitText text) => _text = text;

    /// <summary>The text, in UTF-16.</summary>
    public string Value => _text as string ?? ((SplitText)_text).Text;

    /// <summary>
    /// Whether a lone high surrogate stands before a lone low one, as in Python's <c>"\ud83d\ude00"</c>. They look
    /// like one pair in <see cref="Value"/>; <see cref="ToCodePoints"/> tells them apart.
    /// </summary>
    public bool HasSplitSurrogates => _text is SplitText;

    /// <inheritdoc/>
    public override string TypeName => "str";

    private ReadOnlySpan<int> Splits => (_text as SplitText)?.Splits;

    /// <summary>Makes a string from its code points. Surrogates among them stay apart.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A number is not between 0 and 0x10FFFF.</exception>
    public static PyStr FromCodePoints(ReadOnlySpan<int> codePoints)
    {
        var text = new StringBuilder(codePoints.Length);
        List<int>? splits = null;
        int previous = 0;
        foreach (int codePoint in codePoints)
        {
            if (codePoint is < 0 or > 0x10FFFF)
                throw new ArgumentOutOfRangeException(nameof(codePoints), codePoint, "This is not a code point.");
            if (previous is >= 0xD800 and < 0xDC00 && codePoint is >= 0xDC00 and <= 0xDFFF)
                (splits ??= []).Add(text.Length);
            if (codePoint > char.MaxValue)
                text.Append(char.ConvertFromUtf32(codePoint));
            else
                text.Append((char)codePoint);
            previous = codePoint;
        }
        return Create(text, splits);
    }

    /// <summary>Joins strings. A lone surrogate that ends one does not pair with one that starts the next.</summary>
    public static PyStr Concat(params ReadOnlySpan<PyStr> parts)
    {
        int length = 0;
        foreach (PyStr part in parts)
        {
            ArgumentNullException.ThrowIfNull(part, nameof(parts));
            length = checked(length + part.Value.Length);
        }

        var text = new StringBuilder(length);
        List<int>? splits = null;
        char last = '\0';
        foreach (PyStr part in parts)
        {
            string value = part.Value;
            if (value.Length == 0)
                continue;
            if (char.IsSurrogatePair(last, value[0]))
                (splits ??= []).Add(text.Length);
            foreach (int split in part.Splits)
                (splits ??= []).Add(text.Length + split);
            text.Append(value);
            last = value[value.Length - 1];
        }
        return Create(text, splits);
    }

    /// <summary>Appends Python's <c>repr</c> of a .NET string, with no need to wrap it first.</summary>
    public static void AppendRepr(StringBuilder output, string text)
    {
        ArgumentNullException.ThrowIfNull(output);
        ArgumentNullException.ThrowIfNull(text);
        int[]? splits = null;
        _remembered?.TryGetValue(text, out splits);
        StringRepr.Append(output, text, splits);
    }

    /// <summary>Whether <c>repr</c> shows a code point unescaped, like <c>str.isprintable</c> in Unicode 17.</summary>
    public static bool IsPrintable(int codePoint) =>
        codePoint < 0x80 ? codePoint is >= ' ' and <= '~' : Printability.IsPrintable(codePoint);

    /// <summary>Returns the code points, which are what Python indexes and counts.</summary>
    public int[] ToCodePoints()
    {
        string text = Value;
        ReadOnlySpan<int> splits = Splits;
        int[] codePoints = new int[text.Length];
        int count = 0;
        for (int position = 0; position < text.Length;)
            codePoints[count++] = CodePoints.Read(text, ref position, ref splits);
        Array.Resize(ref codePoints, count);
        return codePoints;
    }

    /// <summary>The text for a node's <c>string</c> field, whose dump still shows split surrogates apart.</summary>
    internal string ToRememberedString()
    {
        if (_text is not SplitText split)
            return Value;
        string copy = new(split.Text.ToCharArray());
        LazyInitializer.EnsureInitialized(ref _remembered, static () => new())!.Add(copy, split.Splits);
        return copy;
    }

    internal override void AppendReprCore(StringBuilder output, int maxIntDigits) =>
        StringRepr.Append(output, Value, Splits);

    private protected override bool EqualsCore(PyValue other) =>
        other is PyStr text && Value == text.Value && Splits.SequenceEqual(text.Splits);

    private protected override int Hash()
    {
        var hash = new SeededHash(HashDomain.Text);
        hash.Add(MemoryMarshal.AsBytes(Value.AsSpan()));
        foreach (int split in Splits)
            hash.Add((ulong)split);
        return hash.Finish();
    }

    private static PyStr Create(StringBuilder text, List<int>? splits) =>
        splits is null ? new PyStr(text.ToString()) : new PyStr(new SplitText(text.ToString(), [.. splits]));

    /// <summary>Text, and the places in it where a lone low surrogate follows a lone high one.</summary>
    private sealed class SplitText(string text, int[] splits)
    {
        public string Text { get; } = text;

        public int[] Splits { get; } = splits;
    }
}
