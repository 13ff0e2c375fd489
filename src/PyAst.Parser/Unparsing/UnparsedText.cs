using System.Buffers;
using System.Text;

namespace PyAst.Unparsing;

/// <summary>Gathers text in a pooled array, and hands it to a writer, or keeps it for one string.</summary>
internal sealed class UnparsedText(TextWriter? writer, int maxLength) : IDisposable
{
    private const int PooledLength = 32 * 1024;

    private char[]? _pooled;
    private char[] _chars = [];
    private int _length;
    private bool _holding;
    private long _holdStart;
    private long _flushed;
    private StringBuilder? _kept;

    /// <summary>The number of characters so far.</summary>
    public long Position => _flushed + _length;

    public void Append(char character)
    {
        if (_length == _chars.Length)
            MakeRoom(1);
        _chars[_length++] = character;
    }

    public void Append(string text)
    {
        Span<char> target = Extend(text.Length);
        text.AsSpan().CopyTo(target);
    }

    public void Append(char character, int count) => Extend(count).Fill(character);

    public void Append(StringBuilder text)
    {
        Extend(text.Length);
        text.CopyTo(0, _chars, _length - text.Length, text.Length);
    }

    /// <summary>Flushes nothing until <see cref="Release"/>, so that text can still be read and inserted.</summary>
    public void Hold()
    {
        if (_length > PooledLength / 2)
            Flush();
        _holdStart = Position;
        _holding = true;
    }

    /// <summary>The text from a position on, which must have been held since.</summary>
    public ReadOnlySpan<char> Since(long position) =>
        _chars.AsSpan((int)(position - _flushed), (int)(Position - position));

    /// <summary>Ends a hold, and inserts texts at rising positions. Each character moves once.</summary>
    public void Release(List<(long Position, string Text)> insertions)
    {
        long added = 0;
        foreach ((_, string text) in insertions)
            added += text.Length;
        int unmoved = _length;
        Extend((int)Math.Min(added, int.MaxValue));
        int filled = _length;
        for (int index = insertions.Count - 1; index >= 0; index--)
        {
            (long position, string text) = insertions[index];
            int start = (int)(position - _flushed);
            filled -= unmoved - start;
            Array.Copy(_chars, start, _chars, filled, unmoved - start);
            filled -= text.Length;
            text.CopyTo(0, _chars, filled, text.Length);
            unmoved = start;
        }
        _holding = false;
    }

    /// <summary>Returns the whole text, or an empty string if it went to the writer.</summary>
    public string Finish()
    {
        Reserve(0);
        if (writer is null && _kept is null)
            return new string(_chars, 0, _length);
        Flush();
        return _kept?.ToString() ?? "";
    }

    /// <summary>Refuses to hold more than the limit in memory.</summary>
    public void Reserve(int count)
    {
        if ((writer is null ? Position : _holding ? Position - _holdStart : 0) + count > maxLength)
            throw new AstLimitException($"The source text would be longer than {maxLength} characters.");
    }

    public void Dispose()
    {
        if (_pooled is not null)
            ArrayPool<char>.Shared.Return(_pooled);
    }

    private Span<char> Extend(int count)
    {
        if (count > _chars.Length - _length)
            MakeRoom(count);
        _length += count;
        return _chars.AsSpan(_length - count, count);
    }

    private void MakeRoom(int count)
    {
        if (_chars.Length == 0)
            _chars = _pooled = ArrayPool<char>.Shared.Rent(PooledLength);
        else if (!_holding)
            Flush();
        long needed = (long)_length + count;
        Reserve(count);
        if (needed > _chars.Length)
            Array.Resize(ref _chars, (int)Math.Max(needed, Math.Min(2L * _chars.Length, maxLength)));
    }

    private void Flush()
    {
        if (writer is null)
            (_kept ??= new StringBuilder()).Append(_chars, 0, _length);
        else
            writer.Write(_chars, 0, _length);
        _flushed += _length;
        _length = 0;
    }
}
