namespace PyAst.Analysis.Constants;

/// <summary>The methods of a string that take no keywords. Null is what would raise, or is not computed.</summary>
internal static class TextMethods
{
    /// <summary>What Python's <c>isspace</c> takes.</summary>
    private static readonly char[] Spaces =
    [
        .. "\t\n\v\f\r\u001c\u001d\u001e\u001f \u0085\u00a0\u1680\u2028\u2029\u202f\u205f\u3000",
        .. Enumerable.Range(0x2000, 11).Select(static code => (char)code),
    ];

    public static bool Has(string method) => method is "join" or "format" or "split" or "rsplit" or "strip" or "lstrip"
        or "rstrip" or "lower" or "upper" or "replace";

    public static PyValue? Join(PyStr separator, List<PyValue> items, Calculator calculator)
    {
        long size = items.Sum(item => calculator.SizeOf(item) + separator.Value.Length);
        return items.TrueForAll(static item => item is PyStr) && calculator.Spend(size)
            ? PyStr.Concat([.. items.SelectMany(item => new[] { separator, (PyStr)item }).Skip(1)])
            : null;
    }

    public static PyValue? Call(PyStr subject, string method, PyValue[] args, Calculator calculator)
    {
        // Without surrogates in the arguments, no character can be cut in half. A search may compare all with all.
        long cost = args.Take(1).Aggregate(calculator.SizeOf(subject), (sum, each) => sum * calculator.SizeOf(each));
        if (subject.HasSplitSurrogates || !calculator.Spend(cost)
            || Array.Exists(args, static each => each is PyStr part && part.Value.Any(char.IsSurrogate)))
        {
            return null;
        }

        string text = subject.Value;
        return (method, args) switch
        {
            ("split" or "rsplit", [] or [PyStr or PyNone] or [PyStr or PyNone, PyInt]) =>
                Split(text, (args.FirstOrDefault() as PyStr)?.Value, args is [_, PyInt most] ? most : -1, method),
            ("strip" or "lstrip" or "rstrip", [] or [PyNone]) => Strip(text, Spaces, method),
            ("strip" or "lstrip" or "rstrip", [PyStr { Value: not "" } set]) => Strip(text, [.. set.Value], method),
            ("lower", []) when text.All(static each => each < 128) => text.ToLowerInvariant(),
            ("upper", []) when text.All(static each => each < 128) => text.ToUpperInvariant(),
            ("replace", [PyStr { Value: not "" } old, PyStr { Value: not "" } other]) =>
                Join(other, [.. text.Split([old.Value], StringSplitOptions.None).Select(Wrap)], calculator),
            ("replace", [PyStr { Value: not "" } old, PyStr other]) =>
                PyStr.Concat([.. text.Split([old.Value], StringSplitOptions.None).Select(Wrap)]),
            _ => null,
        };
    }

    private static PyStr Wrap(string text) => new(text);

    private static string Strip(string text, char[] set, string method) =>
        method == "lstrip" ? text.TrimStart(set) : method == "rstrip" ? text.TrimEnd(set) : text.Trim(set);

    private static PyList? Split(string text, string? separator, PyValue limit, string method)
    {
        if (separator == "" || !((PyInt)limit).TryGetInt64(out long most))
            return null;
        Func<string, string> turn = method == "split" ? static same => same : static each => new([.. each.Reverse()]);
        (text, separator) = (turn(text), separator is null ? null : turn(separator));
        List<PyValue> parts = [];
        for (int at = 0; at <= text.Length;)
        {
            while (separator is null && at < text.Length && Spaces.Contains(text[at]))
                at++;
            if (separator is null && at == text.Length)
                break;
            int end = parts.Count == most ? -1
                : separator is null ? text.IndexOfAny(Spaces, at)
                : text.IndexOf(separator, at, StringComparison.Ordinal);
            parts.Add(turn(end < 0 ? text[at..] : text[at..end]));
            at = end < 0 ? text.Length + 1 : end + (separator?.Length ?? 0);
        }

        if (method == "rsplit")
            parts.Reverse();
        return new PyList([.. parts]);
    }
}
