using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;

namespace PyAst.Analyzers.Switches;

/// <summary>What one compilation knows of the types that a schema has generated, in it or in its references.</summary>
internal sealed class SchemaTypes(Compilation compilation)
{
    private const string KindName = "NodeKind";

    private readonly ConcurrentDictionary<ITypeSymbol, INamedTypeSymbol[]?> _classes =
        new(SymbolEqualityComparer.Default);

    private readonly ConcurrentDictionary<ITypeSymbol, Dictionary<ITypeSymbol, IFieldSymbol>?> _kinds =
        new(SymbolEqualityComparer.Default);

    public static bool IsGenerated(ITypeSymbol type) => type.GetAttributes().Any(attribute =>
        attribute is { AttributeClass.Name: "GeneratedCodeAttribute", ConstructorArguments: [var tool, _] }
        && tool.Value is "PyAst.Generator");

    /// <summary>Whether it is the property that says which class a node has.</summary>
    public static bool IsKind(ISymbol? member) =>
        member is IPropertySymbol { Name: KindName } && IsGenerated(member.ContainingType);

    /// <summary>Every class that a value of a sum, or of a schema's base, can have. Null for any other type.</summary>
    public INamedTypeSymbol[]? ClassesOf(ITypeSymbol type) =>
        type is { TypeKind: TypeKind.Class, IsAbstract: true } ? _classes.GetOrAdd(type, FindClasses) : null;

    /// <summary>The value of <c>NodeKind</c> in each class of a node's schema. Null if names do not tell.</summary>
    public Dictionary<ITypeSymbol, IFieldSymbol>? KindsOf(IPropertySymbol kind)
    {
        while (kind.OverriddenProperty is { } overridden)
            kind = overridden;
        return _kinds.GetOrAdd(kind.ContainingType, schemaBase => PairKinds(schemaBase, kind.Type));
    }

    /// <summary>Whether every value of one type passes a test for another.</summary>
    public bool IsA(ITypeSymbol type, ITypeSymbol other) =>
        Microsoft.CodeAnalysis.CSharp.CSharpExtensions.ClassifyConversion(compilation, type, other)
            is { IsIdentity: true } or { IsImplicit: true, IsReference: true } or { IsBoxing: true };

    private INamedTypeSymbol[]? FindClasses(ITypeSymbol type)
    {
        bool isSum = type.BaseType?.BaseType?.Name == "AstNode";
        if (!(isSum || type.BaseType?.Name == "AstNode") || !IsGenerated(type))
            return null;

        // A sum's constructor is private, so its classes are in it. Those of the base are anywhere in its assembly.
        INamedTypeSymbol[] classes =
        [
            .. TypesIn(isSum ? type : type.ContainingAssembly.GlobalNamespace)
                .Where(each => !each.IsAbstract && Extends(each, type)),
        ];
        return Array.TrueForAll(classes, each => each is { IsSealed: true, IsGenericType: false }) ? classes : null;
    }

    private Dictionary<ITypeSymbol, IFieldSymbol>? PairKinds(ITypeSymbol schemaBase, ITypeSymbol kinds)
    {
        if (ClassesOf(schemaBase) is not { } classes)
            return null;
        Dictionary<string, IFieldSymbol> free = kinds.GetMembers().OfType<IFieldSymbol>().ToDictionary(k => k.Name);
        var pairs = new Dictionary<ITypeSymbol, IFieldSymbol>(SymbolEqualityComparer.Default);
        foreach (INamedTypeSymbol each in classes)
        {
            // A class whose name was taken, as by a member of its sum, has a suffix that its kind lacks.
            string name = each.Name;
            if (!free.ContainsKey(name) && name.EndsWith("Node", StringComparison.Ordinal))
                name = name.Substring(0, name.Length - "Node".Length);
            if (!free.TryGetValue(name, out IFieldSymbol? kind))
                return null;
            free.Remove(name);
            pairs.Add(each, kind);
        }

        return pairs;
    }

    private static bool Extends(ITypeSymbol type, ITypeSymbol ancestor) =>
        type.BaseType is { } parent
        && (SymbolEqualityComparer.Default.Equals(parent, ancestor) || Extends(parent, ancestor));

    private static IEnumerable<INamedTypeSymbol> TypesIn(INamespaceOrTypeSymbol container) =>
        container.GetTypeMembers().SelectMany(type => TypesIn(type).Prepend(type))
            .Concat((container as INamespaceSymbol)?.GetNamespaceMembers().SelectMany(TypesIn) ?? []);
}
