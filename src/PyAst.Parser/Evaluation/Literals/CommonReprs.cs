using System.Globalization;
using PyAst.Literals;

namespace PyAst.Evaluation;

/// <summary>What the reprs of the standard library and of NumPy say, as plain data.</summary>
internal static class CommonReprs
{
    private const int SecondsInDay = 86_400;

    private static readonly string[] NumberTypes =
        ["int", "uint", "float", "complex", "bool", "str", "bytes", "object"];

    public static PyValue? Read(Repr repr)
    {
        string name = repr.Name.Substring(repr.Name.LastIndexOf('.') + 1);
        bool isNumPy = repr.Name.Split('.') is ["np" or "numpy", _];
        if (!repr.IsCall)
        {
            return repr.Name is "datetime.timezone.utc" or "datetime.UTC" ? "+00:00"
                : isNumPy && name is "True_" or "False_" ? name == "True_"
                : IsNumberType(name) && (isNumPy || name == repr.Name) ? name
                : (PyValue?)null;
        }

        IReadOnlyList<PyValue> arguments = repr.Arguments;
        return (name, arguments) switch
        {
            ("date", [_, _, _]) => Moment(repr, arguments, "yyyy-MM-dd"),
            ("datetime", [_, _, _, ..]) => Moment(repr, arguments, "yyyy-MM-dd'T'HH:mm:ss"),
            ("time", [_, ..]) => Moment(repr, [1, 1, 1, .. arguments], "HH:mm:ss"),
            ("timedelta", _) => Seconds(repr),
            ("timezone", [PyInt seconds, ..]) => Offset(seconds),
            ("Decimal" or "UUID" or "Path" or "PosixPath" or "WindowsPath" or "PurePosixPath" or "PureWindowsPath",
                [PyStr text]) => text,
            ("OrderedDict" or "Counter" or "mappingproxy", [PyDict entries]) => entries,
            ("OrderedDict", [PyList pairs]) when pairs.All(pair => pair is PyTuple and [{ IsHashable: true }, _]) =>
                new PyDict([.. pairs.Select(pair => (pair[0], pair[1]))]),
            ("frozenset", []) => new PySet(),
            ("frozenset", [PySet items]) => items,
            ("deque", []) => new PyList(),
            ("deque" or "array", [PyList items]) => items,
            ("bytearray", [PyBytes bytes]) => bytes,
            (_, [var held]) when isNumPy && IsNumberType(name) => held,
            // With no keyword either, only a class of the user's is a record: list() is none.
            (_, []) when repr.Keywords.Count > 0 || char.IsUpper(name[0]) => repr.Keywords,
            _ => null,
        };
    }

    /// <summary>NumPy's name for a type of scalar, such as <c>float64</c> or <c>str_</c>.</summary>
    private static bool IsNumberType(string name) => NumberTypes.Contains(name.TrimEnd("0123456789_".ToCharArray()));

    /// <summary>As <c>isoformat</c> writes it. Null for a zone that has no fixed offset.</summary>
    private static PyStr? Moment(Repr repr, IReadOnlyList<PyValue> fields, string format)
    {
        PyValue zone = repr.Keywords.TryGetValue("tzinfo", out PyValue? given) ? given : "";
        if (fields.Count > 7 || zone is not PyStr offset
            || repr.Keywords.Keys.Any(key => key != "tzinfo" && key != "fold"))
            return null;
        int[] parts = new int[7];
        for (int i = 0; i < fields.Count; i++)
        {
            if (fields[i] is not PyInt whole || !whole.TryGetInt64(out long part) || part is < 0 or > 999_999)
                return null;
            parts[i] = (int)part;
        }
        try
        {
            var moment = new DateTime(parts[0], parts[1], parts[2], parts[3], parts[4], parts[5]);
            string fraction = parts[6] == 0 ? "" : FormattableString.Invariant($".{parts[6]:D6}");
            return new PyStr(moment.ToString(format, CultureInfo.InvariantCulture) + fraction + offset.Value);
        }
        catch (ArgumentOutOfRangeException)
        {
            return null;
        }
    }

    private static PyValue? Seconds(Repr repr)
    {
        string[] names = ["days", "seconds", "microseconds"];
        long[] parts = new long[names.Length];
        IEnumerable<(int Place, PyValue Value)> given = repr.Arguments.Select((value, place) => (place, value))
            .Concat(repr.Keywords.Select(pair => (Array.IndexOf(names, (string)pair.Key), pair.Value)));
        foreach ((int place, PyValue value) in given)
        {
            if (place is < 0 or > 2 || value is not PyInt whole || !whole.TryGetInt64(out parts[place])
                || parts[place] is < int.MinValue or > int.MaxValue)
                return null;
        }
        long seconds = (parts[0] * SecondsInDay) + parts[1];
        return parts[2] == 0 ? seconds : new PyFloat((double)(seconds + (parts[2] / 1_000_000m)));
    }

    private static PyStr? Offset(PyInt length)
    {
        if (!length.TryGetInt64(out long seconds) || seconds is <= -SecondsInDay or >= SecondsInDay)
            return null;
        string format = seconds % 60 == 0 ? @"hh\:mm" : @"hh\:mm\:ss";
        return new PyStr(
            (seconds < 0 ? "-" : "+") + TimeSpan.FromSeconds(seconds).ToString(format, CultureInfo.InvariantCulture));
    }
}
