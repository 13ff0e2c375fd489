using System.Runtime.CompilerServices;
using System.Text;

namespace PyAst.Dumping;

/// <summary>Text on its way to a writer, or to a string of limited length.</summary>
internal sealed class TextOutput(TextWriter? writer, int maxLength)
{
    public const int DefaultMaxLength = 1 << 28;

    private const int FlushLength = 8000;

    /// <summary>A builder larger than this is not kept for the next call.</summary>
    private const int MostKeptChars = 1 << 20;

    // A tree's text is several times its source, so filling fresh memory would cost as much as writing it.
    [ThreadStatic]
    private static StringBuilder? _spare;

    private readonly int _threshold = writer is null ? maxLength : FlushLength;

    public StringBuilder Text { get; } = Rent();

    /// <summary>Passes the text on, or refuses it, once there is enough. To be called after each item.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Check()
    {
        if (Text.Length > _threshold)
            Flush();
    }

    /// <summary>Starts a line that is indented by <paramref name="count"/> spaces.</summary>
    public void NewLine(long count)
    {
        Text.Append('\n');
        for (; count > 0; count -= FlushLength)
        {
            Text.Append(' ', (int)Math.Min(count, FlushLength));
            Check();
        }
    }

    /// <summary>Writes what is left; for a string, checks its length.</summary>
    public void Flush()
    {
        if (writer is not null)
        {
            writer.Write(Text);
            Text.Clear();
        }
        else if (Text.Length > maxLength)
        {
            throw new AstLimitException(
                $"The text would be longer than {maxLength} characters. Write it to a TextWriter instead.");
        }
    }

    /// <summary>Gives the text as a string, and ends the use of <see cref="Text"/>.</summary>
    public string Finish()
    {
        string text = Text.ToString();
        if (Text.Capacity <= MostKeptChars)
            _spare = Text.Clear();
        return text;
    }

    private static StringBuilder Rent()
    {
        StringBuilder builder = _spare ?? new StringBuilder(256);
        _spare = null;
        return builder;
    }
}
