using System.Text;

namespace PyAst.Dumping;

/// <summary>Text on its way to a writer, or to a string of limited length.</summary>
internal sealed class TextOutput(TextWriter? writer, int maxLength)
{
    public const int DefaultMaxLength = 1 << 28;

    private const int FlushLength = 8000;

    private readonly int _threshold = writer is null ? maxLength : FlushLength;

    public StringBuilder Text { get; } = new(256);

    /// <summary>Passes the text on, or refuses it, once there is enough. To be called after each item.</summary>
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
}
