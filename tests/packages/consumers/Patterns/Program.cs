using PyAst;
using PyAst.Analysis;

var file = ParsedSource.From("isinstance(shape, Circle)");
foreach (IsInstance call in IsInstance.FindAll(file))
    Console.WriteLine(call.Type.Unparse());
IsInstance.Pattern.Rewrite(file, "type($VALUE) is $TYPE");
Console.WriteLine(file.ToSource());

[GeneratedPattern("isinstance($VALUE, $TYPE)")]
sealed partial class IsInstance;
