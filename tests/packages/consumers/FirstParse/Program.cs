using System.Runtime;
using PyAst;

// From IL, this parse compiles over three hundred methods.
const int MostMethods = 100;

long before = JitInfo.GetCompiledMethodCount(currentThread: true);
Mod.Module tree = Ast.Parse("def f(a, *, b=1.5):\n    return [x for x in a if x != 'é\\n']\n"u8);
long compiled = JitInfo.GetCompiledMethodCount(currentThread: true) - before;
Console.WriteLine(compiled <= MostMethods ? "precompiled" : $"the JIT compiled {compiled} methods");
Console.WriteLine(Ast.Unparse(tree));
