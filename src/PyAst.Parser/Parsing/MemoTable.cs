namespace PyAst.Parsing;

/// <summary>What each <c>memo</c> rule gave at each token, as a short chain per token.</summary>
internal sealed class MemoTable
{
    private Memo[] _memos = new Memo[64];

    /// <summary>By token, counted from <see cref="_firstToken"/>: its latest memo. Memo 0 stands for none.</summary>
    private int[] _latest = new int[64];
    private int _firstToken;
    private int _tokensUsed;

    public int Count { get; private set; }

    /// <summary>Forgets everything. No later call may name a token before <paramref name="firstToken"/>.</summary>
    public void Restart(int firstToken)
    {
        Array.Clear(_latest, 0, _tokensUsed);
        Array.Clear(_memos, 0, Count + 1);
        (_firstToken, _tokensUsed, Count) = (firstToken, 0, 0);
    }

    public bool TryFind(int rule, int token, out object? result, out int end)
    {
        int index = token - _firstToken < _tokensUsed ? _latest[token - _firstToken] : 0;
        while (index != 0 && _memos[index].Rule != rule)
            index = _memos[index].Earlier;
        (result, end) = (_memos[index].Result, _memos[index].End);
        return index != 0;
    }

    public void Add(int rule, int token, object? result, int end)
    {
        token -= _firstToken;
        if (token >= _latest.Length)
            Array.Resize(ref _latest, 2 * token);
        if (++Count == _memos.Length)
            Array.Resize(ref _memos, 2 * Count);
        _memos[Count] = new Memo(result, rule, end, _latest[token]);
        _latest[token] = Count;
        _tokensUsed = Math.Max(_tokensUsed, token + 1);
    }

    private readonly record struct Memo(object? Result, int Rule, int End, int Earlier);
}
