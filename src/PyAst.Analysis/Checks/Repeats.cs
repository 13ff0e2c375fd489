namespace PyAst.Analysis.Checks;

/// <summary>Tells whether a name has come before in one list. Short lists are the rule, and need no set.</summary>
internal sealed class Repeats
{
    private readonly string[] _few = new string[8];
    private HashSet<string>? _many;
    private int _count;

    public void Restart() => (_count, _many) = (0, null);

    /// <summary>Notes a name, and says whether it was noted before.</summary>
    public bool Has(string name)
    {
        if (_count == _few.Length)
            return !(_many ??= [.. _few]).Add(name);
        for (int index = 0; index < _count; index++)
        {
            if (_few[index] == name)
                return true;
        }

        _few[_count++] = name;
        return false;
    }
}
