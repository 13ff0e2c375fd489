using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Runtime;
using System.Text.Json;
using System.Text.Json.Serialization;
using PyAst;
using PyAst.Serializing;

// From IL, this parse compiles over three hundred methods.
const int MostMethods = 100;

long before = JitInfo.GetCompiledMethodCount(currentThread: true);
Mod.Module tree = Ast.Parse("def f(a, *, b=1.5):\n    return [x for x in a if x != 'é\\n']\n"u8);
long compiled = JitInfo.GetCompiledMethodCount(currentThread: true) - before;
Console.WriteLine(compiled <= MostMethods ? "precompiled" : $"the JIT compiled {compiled} methods");
Console.WriteLine(Ast.Unparse(tree));

// Data, with no reflection.
Server server = Ast.LiteralEval("{'Host': 'web', 'Ports': {80}}", Data.Default.Server)!;
Console.WriteLine(PyValue.FromObject(server with { Host = "db" }, Data.Default.Server));
Console.WriteLine(PyValue.FromObject(new object[] { ImmutableHashSet.Create(1), FrozenSet.Create("a") }));
string json = JsonSerializer.Serialize(new Filter(Ast.ParseExpression("age >= 18")), Data.Default.Filter);
Console.WriteLine(JsonSerializer.Deserialize(json, Data.Default.Filter)!.Test.Unparse());

record Server(string Host, HashSet<int> Ports);

record Filter(Expr Test);

[JsonSerializable(typeof(Server))]
[JsonSerializable(typeof(Filter))]
partial class Data : JsonSerializerContext;
