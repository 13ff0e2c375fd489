using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PyAst.Generator.Checking;

namespace PyAst.Generator.Pipeline;

/// <summary>Finds the C# types that the <c>Types</c> setting names, so that a wrong one is a single error.</summary>
internal static class TypeBinder
{
    public static SchemaFile Bind(SchemaFile file, Compilation compilation)
    {
        if (file.Bindings.Count == 0)
            return file;
        if (!compilation.SyntaxTrees.Any())
            compilation = compilation.AddSyntaxTrees(CSharpSyntaxTree.ParseText(""));
        SemanticModel model = compilation.GetSemanticModel(compilation.SyntaxTrees.First());

        List<Problem> problems = [.. file.Problems];
        List<TypeBinding> bindings = [];
        foreach (TypeBinding binding in file.Bindings)
        {
            TypeSyntax syntax = SyntaxFactory.ParseTypeName(binding.TypeText);
            ITypeSymbol? type = syntax.ContainsDiagnostics || syntax is NullableTypeSyntax
                ? null
                : model.GetSpeculativeTypeInfo(0, syntax, SpeculativeBindingOption.BindAsTypeOrNamespace).Type;
            if (FaultOf(type, file.IsPublic) is { } fault)
            {
                string message = $"Types binds '{binding.AsdlName}' to '{binding.TypeText}', which {fault}";
                problems.Add(new Problem(Rules.BadSetting, file.Modules[0].Place, message));
                bindings.Add(binding with { Type = BuiltInTypes.Unknown });
                continue;
            }
            string name = type!.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);
            bindings.Add(
                binding with { Type = new FieldType(FieldContent.Bound, name) { IsValueType = type.IsValueType } });
        }
        return file with { Bindings = bindings.ToEquatable(), Problems = problems.ToEquatable() };
    }

    private static string? FaultOf(ITypeSymbol? type, bool mustBePublic) => type switch
    {
        null or IErrorTypeSymbol => "is not a type in this project; give its full name, with no '?'",
        IArrayTypeSymbol array => FaultOf(array.ElementType, mustBePublic),
        not INamedTypeSymbol or { IsStatic: true } or { IsRefLikeType: true }
            or { SpecialType: SpecialType.System_Void }
            or { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T }
            or INamedTypeSymbol { IsUnboundGenericType: true } => "a node cannot hold",
        { DeclaredAccessibility: not Accessibility.Public } when mustBePublic =>
            "is not public; make it so, or set Accessibility to 'internal'",
        INamedTypeSymbol named =>
            named.TypeArguments.Concat(named.ContainingType is { IsStatic: false } outer ? [outer] : [])
            .Select(part => FaultOf(part, mustBePublic)).FirstOrDefault(fault => fault is not null),
    };
}
