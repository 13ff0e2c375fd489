using System.Text;
using System.Text.Json;
using PyAst.JudgeDriver;

// Valid code that the fast parser refuses is then a failure, and is not rescued by the diagnosing one.
AppContext.SetSwitch("PyAst.Parser.RefuseRescue", true);

// Patterns then follow imports, as they do for users.
Matching.ResolvesNames = args is ["--resolve-names"];

// Speaks the protocol of tests/conformance/README.md. With --small-stack, it does so on a thread with a 256 KB stack.
var thread = new Thread(Serve, args is ["--small-stack"] ? 256 * 1024 : 0);
thread.Start();
thread.Join();

static void Serve()
{
    const int BufferSize = 1 << 16;
    using var input = new StreamReader(Console.OpenStandardInput(), Encoding.UTF8, false, BufferSize);
    using var output = new StreamWriter(Console.OpenStandardOutput(), Encoding.ASCII, BufferSize);
    while (input.ReadLine() is { } line)
    {
        using var request = JsonDocument.Parse(line);
        JsonReply.Write(output, Dispatcher.Answer(new Request(request.RootElement)));
        output.Write('\n');
        output.Flush();
    }
}
