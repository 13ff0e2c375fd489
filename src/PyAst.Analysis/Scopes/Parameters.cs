using System.Runtime.CompilerServices;

namespace PyAst.Analysis.Scopes;

/// <summary>
/// The parameters of a function without allocating, in the order in which CPython binds them: <c>*args</c> comes after
/// the keyword-only ones.
/// </summary>
internal struct Parameters(Arguments args)
{
    private readonly Arg[] _plain = args.Posonlyargs is [_, ..] ? [] : args.Args ?? [];
    private readonly bool _hasOthers = args is not { Posonlyargs: [], Kwonlyargs: [], Vararg: null, Kwarg: null };
    private int _next;

    public Arg Current { get; private set; } = null!;

    public readonly Parameters GetEnumerator() => this;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        // Most functions have only plain parameters.
        if (_next < _plain.Length && (Current = _plain[_next]) is not null)
        {
            _next++;
            return true;
        }

        return (_next < _plain.Length || _hasOthers) && FindNext();
    }

    private bool FindNext()
    {
        Arg[] first = args.Posonlyargs ?? [], second = args.Args ?? [], third = args.Kwonlyargs ?? [];
        int named = first.Length + second.Length + third.Length;
        while (_next < named + 2)
        {
            int index = _next++;
            Arg? found = index < first.Length ? first[index]
                : index < first.Length + second.Length ? second[index - first.Length]
                : index < named ? third[index - first.Length - second.Length]
                : index == named ? args.Vararg
                : args.Kwarg;
            if (found is not null)
            {
                Current = found;
                return true;
            }
        }

        return false;
    }
}
