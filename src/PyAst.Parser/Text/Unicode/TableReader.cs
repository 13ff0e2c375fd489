using System.Text;

namespace PyAst.Unicode;

/// <summary>Reads an embedded data table. <c>scripts/unicode/packing.py</c> writes them and gives the format.</summary>
internal sealed class TableReader(string table) : IDisposable
{
    private readonly Stream _stream =
        typeof(TableReader).Assembly.GetManifestResourceStream($"PyAst.Tables.{table}.bin")
        ?? throw new InvalidOperationException($"PyAst.Parser has lost its embedded table '{table}'.");

    public int ReadNumber()
    {
        int number = 0;
        for (int shift = 0; ; shift += 7)
        {
            int part = _stream.ReadByte();
            if (part < 0)
                throw new EndOfStreamException();

            number |= (part & 0x7F) << shift;
            if (part < 0x80)
                return number;
        }
    }

    public int[] ReadNumbers()
    {
        int[] numbers = new int[ReadNumber()];
        for (int index = 0, value = 0; index < numbers.Length;)
        {
            int step = ReadNumber();
            int size = step >> 2;
            if ((step & 2) == 0)
            {
                numbers[index++] = value += (step & 1) == 0 ? size : -size;
                continue;
            }

            while (size-- > 0)
                numbers[index++] = ++value;
        }

        return numbers;
    }

    public byte[] ReadBytes()
    {
        using var reader = new BinaryReader(_stream, Encoding.ASCII, leaveOpen: true);
        return reader.ReadBytes(ReadNumber());
    }

    public string ReadText() => Encoding.ASCII.GetString(ReadBytes());

    public string[] ReadLines() => ReadText().Split('\n');

    public void SkipBytes() => _stream.Seek(ReadNumber(), SeekOrigin.Current);

    public void Dispose() => _stream.Dispose();
}
