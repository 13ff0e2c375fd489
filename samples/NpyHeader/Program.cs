using System.CommandLine;
using System.Text;

Argument<string> file = new("FILE") { Description = "A .npy file." };

return Tool.Run(new RootCommand("Prints the header of a NumPy array file as JSON.") { file }, args, line =>
{
    string path = Tool.ExistingFile(line.GetRequiredValue(file));
    try
    {
        using var reader = new BinaryReader(File.OpenRead(path));
        Console.WriteLine(Check(Ast.LiteralEval(WithoutLongSuffixes(ReadHeader(reader)))).ToJson());
        return Tool.Success;
    }
    catch (Exception error) when (error
        is InvalidDataException or EndOfStreamException or DecoderFallbackException
        or PythonSyntaxException or MalformedLiteralException or AstLimitException)
    {
        string reason = error is EndOfStreamException ? "it is cut short" : error.Message;
        Tool.Warn($"{path}: not a NumPy array file: {reason}");
        return Tool.BadInput;
    }
});

static string ReadHeader(BinaryReader reader)
{
    const int MaxLength = 1 << 24;
    if (reader.ReadBytes(6) is not [0x93, .. var magic] || !magic.AsSpan().SequenceEqual("NUMPY"u8))
        throw new InvalidDataException(@"it does not start with \x93NUMPY");
    (byte major, byte minor) = (reader.ReadByte(), reader.ReadByte());
    if (major is < 1 or > 3 || minor != 0)
        throw new InvalidDataException($"version {major}.{minor} is unknown");

    uint length = major == 1 ? reader.ReadUInt16() : reader.ReadUInt32();
    if (length > MaxLength)
        throw new InvalidDataException($"its header claims {length} bytes");
    byte[] header = new byte[length];
    reader.BaseStream.ReadExactly(header);
    return (major == 3 ? new UTF8Encoding(false, throwOnInvalidBytes: true) : Encoding.Latin1).GetString(header);
}

// Python 2 wrote a long as 3L, which is now a number and a name. Tokens tell it from the same text in a string.
static string WithoutLongSuffixes(string header)
{
    char[] text = header.ToCharArray();
    IReadOnlyList<PythonToken> tokens = Ast.Tokenize(header);
    foreach ((PythonToken number, PythonToken suffix) in tokens.Zip(tokens.Skip(1)))
    {
        if (number.Kind == PythonTokenKind.Number && suffix.Text == "L" && suffix.Span.Start == number.Span.End)
            text[suffix.Span.Start] = ' ';
    }
    return new string(text);
}

static PyDict Check(PyValue header) =>
    header is PyDict { Count: 3 } fields
    && fields.GetValueOrDefault("descr") is PyStr or PyList or PyTuple
    && fields.GetValueOrDefault("fortran_order") is PyBool
    && fields.GetValueOrDefault("shape") is PyTuple shape && shape.All(size => size is PyInt { Sign: >= 0 })
        ? fields
        : throw new InvalidDataException("its header is not a dict of a descr, a bool fortran_order and a tuple shape");
