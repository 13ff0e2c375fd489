using System.Text;
using System.Text.RegularExpressions;
using TestMatrix.Evaluating;
using TestMatrix.Values;

namespace TestMatrix.Collecting;

/// <summary>One set of values in an <see cref="Axis"/>.</summary>
internal sealed class Row(int index, IReadOnlyList<Value> values, IEnumerable<Mark> marks)
{
    public int Index => index;

    public IReadOnlyList<Value> Values => values;

    public IEnumerable<Mark> Marks => marks;

    /// <summary>The ways in which pytest's versions and settings spell its id. Empty if it has a pattern.</summary>
    public List<string> Ids { get; } = [];

    /// <summary>What its id looks like, where part of that is unknown.</summary>
    public Regex? Pattern { get; set; }

    /// <summary>Whether it adds nothing to the id: <c>pytest.HIDDEN_PARAM</c>.</summary>
    public bool IsHidden { get; set; }
}

/// <summary>One <c>parametrize</c>, or a fixture's <c>params</c>: some names, and rows of values for them.</summary>
internal sealed class Axis
{
    private readonly Interpreter _python;
    private readonly IReadOnlyList<Module> _plugins;

    /// <summary>Reads the arguments of <c>parametrize</c>.</summary>
    public Axis(CallArguments call, Interpreter python, IReadOnlyList<Module> plugins)
    {
        (_python, _plugins) = (python, plugins);
        Value names = call.Get(0, "argnames") ?? Unknown.Any;
        Names = names.Text?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            ?? [.. names.Elements?.Select(name => name.Text ?? "") ?? []];
        Value indirect = call.Get(2, "indirect") ?? false;
        Indirect = [.. indirect.Elements?.Select(name => name.Text ?? "") ?? (indirect.Truth == true ? Names : [])];

        Value source = call.Get(1, "argvalues") ?? Unknown.Any;
        IReadOnlyList<Value>? items = source.Elements;
        KeepsOrder = items is not null && source is not Container { Kind: Kind.Set }
            && call.Get(4, "scope") is null or { Text: "function" } or { IsNone: true };
        IsEmpty = items is [];
        if (items is null or [])
        {
            Rows = [new Row(0, [.. Names.Select(_ => Unknown.Any)], []) { Pattern = new Regex("") }];
            return;
        }

        bool isBare = names.Text is { } text && Names.Length == 1
            && !(text.TrimEnd().EndsWith(',') && items.All(item => item is Param or Container { Items.Count: 1 }));
        Rows = [.. items.Select((item, index) => ReadRow(item, index, isBare))];
        Value? ids = call.Get(3, "ids") is { IsNone: false } given ? given : null;
        NameRows([.. Rows.Select(row => IdParts(row, (items[row.Index] as Param)?.Arguments.Option("id"), ids))]);
    }

    public string[] Names { get; }

    /// <summary>The names whose values go to a fixture, as <c>request.param</c>.</summary>
    public HashSet<string> Indirect { get; }

    public List<Row> Rows { get; }

    /// <summary>Whether pytest lists its tests in the order of the rows.</summary>
    public bool KeepsOrder { get; }

    /// <summary>Whether it has no values, for which pytest makes one test and skips it.</summary>
    public bool IsEmpty { get; }

    private Row ReadRow(Value item, int index, bool isBare)
    {
        CallArguments? param = (item as Param)?.Arguments;
        IReadOnlyList<Value>? values = param?.Positional ?? (isBare ? [item] : item.Elements);
        return new Row(
            index,
            values?.Count == Names.Length ? values : [.. Names.Select(_ => Unknown.Any)],
            Mark.ListOf(param?.Option("marks")));
    }

    /// <summary>The pieces that pytest joins with hyphens. A null one is unknown.</summary>
    private Value[] IdParts(Row row, Value? own, Value? ids)
    {
        own ??= ids is Container or Unknown ? Operators.Index(ids, row.Index) : null;
        row.IsHidden = own is External { Name: "pytest.HIDDEN_PARAM" };
        if (own is { IsNone: false })
            return [IdOf(own) ?? Unknown.Any];

        Value? namer = ids is Container ? null : ids;
        return [.. row.Values.Zip(Names, (value, name) =>
            (namer is not null && _python.Call(namer, new(value)) is { IsNone: false } made ? IdOf(made) : null)
            ?? _plugins.Reverse().Select(plugin => AskHook(plugin, value, name)).FirstOrDefault(id => id is not null)
            ?? IdOf(value)
            ?? $"{name}{row.Index}")];
    }

    private Value? AskHook(Module plugin, Value value, string name) =>
        plugin.Members["pytest_make_parametrize_id"] is Function hook
        && _python.Call(hook, new() { Named = { ["val"] = value, ["argname"] = name } }) is { IsNone: false } id
            ? id
            : null;

    /// <summary>Null where pytest falls back on the parameter's name and the row's number.</summary>
    private static Value? IdOf(Value value) => value switch
    {
        Scalar { Py: PyBytes bytes } =>
            bytes.ToArray().All(b => b != '\\') ? Encoding.Latin1.GetString(bytes.Span) : Unknown.Any,
        Scalar { Py: PyEllipsis } or Container or FilePath or Partial { Target: not Function { Owner: { } } } => null,
        Instance { Member: not null } member when member.Type.ExternalBases.Contains("str") => member.Members["value"],
        Scalar or Instance { Member: not null } => value.Str,
        Function or Class => ((PythonObject)value).Members["__name__"],
        Instance instance => instance.Members["__name__"],
        _ => Unknown.Any,
    };

    private void NameRows(List<Value[]> parts)
    {
        string?[] raw = [.. parts.Select(row => Formatting.Join("-", row.Select(part => part.Text)))];
        string?[] escaped = [.. raw.Select(id => id is null ? null : Escape(id))];
        // Before version 8, pytest put no underscore between a digit and the number that it adds.
        string?[][] spellings = [Numbered(escaped, "_"), Numbered(escaped, ""), Numbered(raw, "_")];
        foreach (Row row in Rows)
        {
            row.Ids.AddRange(spellings.Select(ids => ids[row.Index]).OfType<string>().Distinct());
            if (row.Ids.Count > 0)
                continue;
            IEnumerable<string> pieces =
                parts[row.Index].Select(part => part.Text is { } text ? Regex.Escape(Escape(text)) : ".*");
            row.Pattern = new Regex($"^{string.Join('-', pieces)}(_?[0-9]+)?$");
        }
    }

    /// <summary>Tells equal ids apart by a number, which skips any id that another row has by then.</summary>
    private static string?[] Numbered(string?[] ids, string afterDigit)
    {
        var holders = ids.OfType<string>().CountBy(id => id).ToDictionary();
        var next = holders.Where(id => id.Value > 1).ToDictionary(id => id.Key, _ => 0);
        return [.. ids.Select(id =>
        {
            if (id is null || !next.ContainsKey(id))
                return id;
            string numbered;
            do
                numbered = $"{id}{(id is [.., >= '0' and <= '9'] ? afterDigit : "")}{next[id]++}";
            while (holders.GetValueOrDefault(numbered) > 0);
            (holders[id], holders[numbered]) = (holders[id] - 1, 1);
            return numbered;
        })];
    }

    private static string Escape(string text) => string.Concat(text.EnumerateRunes().Select(rune => rune.Value switch
    {
        '\\' => @"\\",
        '\t' => @"\t",
        '\n' => @"\n",
        '\r' => @"\r",
        >= ' ' and <= '~' => rune.ToString(),
        <= 0xFF => $@"\x{rune.Value:x2}",
        <= 0xFFFF => $@"\u{rune.Value:x4}",
        _ => $@"\U{rune.Value:x8}",
    }));
}
