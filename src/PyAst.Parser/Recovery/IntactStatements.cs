using PyAst.Parsing;
using PyAst.Tokenizing;

namespace PyAst.Recovery;

/// <summary>
/// Hands out the whole statements of a broken file. The fast parser reads on from where it is asked until it fails, and
/// is not asked again for anything before that.
/// </summary>
internal sealed class IntactStatements
{
    private readonly Workspace _workspace;
    private readonly PythonParseOptions _options;
    private readonly FinishedStatements _finished;

    /// <summary>The token after the last finished statement, as the first parse had it.</summary>
    private readonly Token _follower;

    /// <summary>The offset up to which the fast parser has read.</summary>
    private int _reached;

    /// <summary>
    /// Takes over what the failed parse of the whole file had finished, while its tokens are still there.
    /// </summary>
    public IntactStatements(Workspace workspace, PythonParseOptions options)
    {
        (_workspace, _options, _finished) = (workspace, options, workspace.Fast.Finished!);
        _reached = workspace.Fast.Reached.Start;
        if (_finished.Count > 0)
            _follower = workspace.Tokenizer.Tokens[_finished[_finished.Count - 1].End];
    }

    /// <summary>The token after a statement that is sure to end as it did in the first parse, or -1.</summary>
    public int EndOfSettled(int token)
    {
        // The tokenizer would lose the type ignores of what it stepped over.
        int index = _options.TypeComments ? -1 : _finished.Find(token);
        return index >= 0 && _finished[index].End < _finished[_finished.Count - 1].End ? _finished[index].End : -1;
    }

    /// <summary>Forgets the last statement if the file's new tokens do not end it in the same way.</summary>
    public void Reconcile()
    {
        if (_finished.Count == 0)
            return;
        (int start, int end, _) = _finished[_finished.Count - 1];
        Tokenizer tokenizer = _workspace.Tokenizer;
        if (end < tokenizer.Count && tokenizer.Tokens[end].Start == _follower.Start)
            return;
        _finished.ForgetLastLine();
        _reached = tokenizer.Tokens[start].Start;
    }

    /// <summary>
    /// Adds the statements that start at a token, and gives the token after them; -1 if they are broken.
    /// </summary>
    public int Take(int token, List<Stmt> statements)
    {
        int index = _finished.Find(token), offset = _workspace.Tokenizer.Tokens[token].Start;
        if (index < 0 && offset >= _reached)
        {
            _workspace.ParseFast(Goal.Module, _options, token);
            _reached = Math.Max(_workspace.Fast.Reached.Start, offset + 1);
            index = _finished.Find(token);
        }

        if (index < 0)
            return -1;
        for (int next = index; next < _finished.Count && _finished[next].Start == token; next++)
            statements.Add(_finished[next].Statement);
        return _finished[index].End;
    }
}
