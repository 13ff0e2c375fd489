namespace PyAst.Parsing;

/// <summary>
/// What each <c>memo</c> rule gave at each token, as a short chain per token. Most rules fail there, or pass on what
/// another gave, so rules are bits in a mask and share their entries.
/// </summary>
internal sealed class MemoTable
{
    /// <summary>Entries stand in blocks, so that growing copies nothing and leaves no garbage.</summary>
    private const int BlockBits = 6, BlockSize = 1 << BlockBits;

    private readonly List<Memo[]> _memos = [];

    /// <summary>By token, counted from <see cref="_firstToken"/>.</summary>
    private readonly List<Head[]> _heads = [];
    private int _firstToken;
    private int _tokensUsed;

    /// <summary>Memos count from 1, so that 0 stands for none.</summary>
    private int _count;

    /// <summary>Forgets everything. No later call may name a token before <paramref name="firstToken"/>.</summary>
    public void Restart(int firstToken)
    {
        for (int token = 0; token < _tokensUsed; token++)
            At(_heads, token) = default;
        for (; _count > 0; _count--)
            At(_memos, _count) = default;
        (_firstToken, _tokensUsed) = (firstToken, 0);
    }

    public bool TryFind(int rule, int token, out object? result, out int end)
    {
        (result, end) = (null, token);
        if (token - _firstToken >= _tokensUsed)
            return false;
        Head head = At(_heads, token - _firstToken);
        for (int index = head.Latest; index != 0; index = At(_memos, index).Earlier)
        {
            ref Memo memo = ref At(_memos, index);
            if ((memo.Rules & (1 << rule)) != 0)
            {
                (result, end) = (memo.Result, memo.End);
                return true;
            }
        }

        return (head.Failed & (1 << rule)) != 0;
    }

    public void Add(int rule, int token, object? result, int end)
    {
        ref Head head = ref At(_heads, token - _firstToken);
        _tokensUsed = Math.Max(_tokensUsed, token - _firstToken + 1);
        if (result is null && end == token)
        {
            head.Failed |= 1 << rule;
        }
        else if (head.Latest != 0 && At(_memos, head.Latest) is var latest && latest.Result == result
            && latest.End == end)
        {
            At(_memos, head.Latest).Rules |= 1 << rule;
        }
        else
        {
            At(_memos, ++_count) = new Memo { Result = result, Rules = 1 << rule, End = end, Earlier = head.Latest };
            head.Latest = _count;
        }
    }

    private static ref T At<T>(List<T[]> blocks, int index)
    {
        while (index >> BlockBits >= blocks.Count)
            blocks.Add(new T[BlockSize]);
        return ref blocks[index >> BlockBits][index & (BlockSize - 1)];
    }

    private struct Head
    {
        public int Latest;
        public int Failed;
    }

    private struct Memo
    {
        public object? Result;
        public int Rules;
        public int End;
        public int Earlier;
    }
}
