using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using PyAst.Analysis;

namespace PyAst.Analyzers.Checking;

/// <summary>
/// Traces a pattern, a match or a list of matches back to the constant text that it surely comes from.
/// </summary>
/// <remarks>An origin is several patterns after <c>AnyOf</c>, and null wherever the code does not show it.</remarks>
internal sealed class Origins(Compilation compilation)
{
    /// <summary>Fields may be defined by one another.</summary>
    private const int MostSteps = 64;

    /// <summary>The methods of LINQ that give items of their one sequence.</summary>
    private static readonly HashSet<string> Picking =
    [
        "Where", "OrderBy", "OrderByDescending", "ThenBy", "ThenByDescending", "Skip", "SkipWhile", "Take", "TakeWhile",
        "Reverse", "Distinct", "DistinctBy", "ToArray", "ToList", "ElementAt", "First", "Last", "Single", "MinBy",
        "MaxBy", "FirstOrDefault", "LastOrDefault", "SingleOrDefault",
    ];

    /// <summary>The others whose functions are given those items.</summary>
    private static readonly HashSet<string> Asking =
        ["Select", "SelectMany", "Any", "All", "Count", "Sum", "Min", "Max", "GroupBy", "ToDictionary", "ToLookup"];

    private readonly ConcurrentDictionary<ISymbol, CodePattern[]?> _variables = new(SymbolEqualityComparer.Default);

    public CodePattern[]? Of(IOperation? value, int steps = 0) => ++steps > MostSteps ? null : value switch
    {
        IConversionOperation { OperatorMethod: null } conversion => Of(conversion.Operand, steps),
        ITranslatedQueryOperation query => Of(query.Operation, steps),
        IInvocationOperation call => OfCall(call, steps),
        IArrayElementReferenceOperation item => Of(item.ArrayReference, steps),
        IConditionalAccessInstanceOperation => Of(AccessedBy(value), steps),
        IPropertyReferenceOperation { Property: var property } when IsGenerated(property) => OfClass(property),
        IPropertyReferenceOperation { Instance: { } owner, Property: var property } when IsView(property) =>
            Of(owner, steps),
        IMemberReferenceOperation { Member: var member } => OfVariable(member, value, steps),
        ILocalReferenceOperation local => OfVariable(local.Local, value, steps),
        IParameterReferenceOperation parameter => OfLambda(parameter.Parameter, value, steps),
        _ => null,
    };

    private static CodePattern[]? Parse(object? text) =>
        text is string constant && ParsedPattern.Of(constant).Pattern is { } pattern ? [pattern] : null;

    private static bool IsView(IPropertySymbol property) =>
        (property.IsIndexer && property.ContainingType.Name is "IReadOnlyList" or "List")
        || (property.Name == nameof(CodeMatch.Captures) && property.ContainingType.IsAnalysis(nameof(CodeMatch)))
        || property.ContainingType.IsAnalysis(nameof(RewriteResult));

    private static bool IsGenerated(IPropertySymbol property) => property.GetAttributes()
        .Any(attribute => attribute.ConstructorArguments is [{ Value: Generating.PatternEmitter.Tool }, _]);

    private static CodePattern[]? OfClass(IPropertySymbol property) => Parse(property.ContainingType.GetAttributes()
        .FirstOrDefault(attribute => attribute.AttributeClass.IsAnalysis(nameof(GeneratedPatternAttribute)))
        ?.ConstructorArguments.FirstOrDefault().Value);

    private static IOperation? AccessedBy(IOperation instance) =>
        instance.Parent is IConditionalAccessOperation access && access.WhenNotNull == instance ? access.Operation
        : instance.Parent is { } parent ? AccessedBy(parent)
        : null;

    /// <summary>A second sequence, or a default value, may come from another pattern.</summary>
    private static bool IsLinq(IInvocationOperation call, HashSet<string> names) =>
        call.TargetMethod.ContainingType.Name == nameof(Enumerable) && names.Contains(call.TargetMethod.Name)
        && !call.TargetMethod.Parameters.Any(parameter => parameter.Name == "defaultValue");

    private CodePattern[]? OfCall(IInvocationOperation call, int steps)
    {
        if (!call.TargetMethod.ContainingType.IsAnalysis(nameof(CodePattern)))
            return IsLinq(call, Picking) ? Of(call.Arguments.Named("source"), steps) : null;
        switch (call.TargetMethod.Name)
        {
            case nameof(CodePattern.Parse):
                return Parse(call.Arguments.Named("pattern")?.ConstantValue.Value);
            case nameof(CodePattern.AnyOf):
                CodePattern[]?[] each =
                    [.. Operations.ItemsOf(call.Arguments.Named("patterns"))?.Select(item => Of(item, steps)) ?? []];
                return each.Length == 0 || each.Contains(null) ? null : [.. each.SelectMany(patterns => patterns!)];
            default:
                return Of(call.Instance, steps);
        }
    }

    private CodePattern[]? OfVariable(ISymbol variable, IOperation use, int steps)
    {
        // A list or an array can be given matches of another pattern.
        if (use.Type is IArrayTypeSymbol or { Name: "List" })
            return null;
        if (variable.DeclaringSyntaxReferences is not [var declared])
            return null;
        if (_variables.TryGetValue(variable, out CodePattern[]? known))
            return known;
        SyntaxNode declaration = declared.GetSyntax();
        return _variables[variable] = ValueOf(declaration) is { } value && IsFixed(variable, declaration)
            ? Of(ModelOf(value, use)?.GetOperation(value), steps)
            : null;
    }

    private CodePattern[]? OfLambda(IParameterSymbol parameter, IOperation use, int steps)
    {
        IOperation? lambda = use;
        while (lambda is not null && !SymbolEqualityComparer.Default.Equals(
            (lambda as IAnonymousFunctionOperation)?.Symbol, parameter.ContainingSymbol))
        {
            lambda = lambda.Parent;
        }

        if (lambda?.Parent?.Parent is not IArgumentOperation argument)
            return null;
        if (parameter.Ordinal > 0 || IsSetIn(lambda.Syntax, parameter))
            return null;
        return argument.Parent switch
        {
            IInvocationOperation call when call.TargetMethod.ContainingType.IsAnalysis(nameof(CodePattern)) =>
                Of(call.Instance, steps),
            IInvocationOperation call when IsLinq(call, Picking) || IsLinq(call, Asking) =>
                argument.Parameter?.Name == "resultSelector" ? null : Of(call.Arguments.Named("source"), steps),
            IObjectCreationOperation rule when rule.Type.IsAnalysis(nameof(CodeRule)) =>
                Of(rule.Arguments.Named("pattern"), steps),
            _ => null,
        };
    }

    /// <summary>The expression that gives a variable its value, or for a loop its values.</summary>
    private static ExpressionSyntax? ValueOf(SyntaxNode declaration)
    {
        ExpressionSyntax? value = declaration switch
        {
            VariableDeclaratorSyntax variable => variable.Initializer?.Value,
            PropertyDeclarationSyntax property => property.ExpressionBody?.Expression ?? property.Initializer?.Value,
            ForEachStatementSyntax loop => loop.Expression,
            SingleVariableDesignationSyntax { Parent.Parent: IsPatternExpressionSyntax test } => test.Expression,
            SingleVariableDesignationSyntax
            { Parent.Parent: UnaryPatternSyntax { Parent: IsPatternExpressionSyntax test } } => test.Expression,
            _ => null,
        };

        // Parentheses and ! have no operation of their own.
        while (value is ParenthesizedExpressionSyntax or PostfixUnaryExpressionSyntax)
            value = (ExpressionSyntax)value.ChildNodes().First();
        return value;
    }

    /// <summary>
    /// Whether only its declaration gives it a value. Any assignment to its name counts against that.
    /// </summary>
    private static bool IsFixed(ISymbol variable, SyntaxNode declaration)
    {
        IEnumerable<SyntaxNode>? scopes = variable switch
        {
            { IsVirtual: true } or { IsOverride: true } => null,
            IPropertySymbol when declaration is PropertyDeclarationSyntax { AccessorList.Accessors: var accessors }
                && accessors.Any(each => each.Body is not null || each.ExpressionBody is not null) => null,
            IFieldSymbol { IsReadOnly: true } or IPropertySymbol { IsReadOnly: true } =>
                variable.ContainingType.Constructors.SelectMany(each => each.DeclaringSyntaxReferences)
                    .Select(each => each.GetSyntax()).OfType<ConstructorDeclarationSyntax>(),
            ILocalSymbol => declaration.Ancestors()
                .Where(node => node is BlockSyntax or CompilationUnitSyntax or ArrowExpressionClauseSyntax).Take(1),
            _ => null,
        };
        return scopes is not null && !scopes.Any(scope => IsSetIn(scope, variable));
    }

    private static bool IsSetIn(SyntaxNode scope, ISymbol variable) => scope.DescendantNodes()
        .Any(node => node is IdentifierNameSyntax name && name.Identifier.ValueText == variable.Name && IsSet(name));

    private static bool IsSet(SyntaxNode target) => target.Parent switch
    {
        AssignmentExpressionSyntax assignment => assignment.Left == target,
        ArgumentSyntax { Parent: TupleExpressionSyntax tuple } => IsSet(tuple),
        ArgumentSyntax argument => !argument.RefKindKeyword.IsKind(SyntaxKind.None),
        MemberAccessExpressionSyntax access => access.Name == target && IsSet(access),
        ParenthesizedExpressionSyntax outer => IsSet(outer),
        _ => target.Parent is RefExpressionSyntax,
    };

    [SuppressMessage("MicrosoftCodeAnalysisCorrectness", "RS1030", Justification = "Once for a field of another file.")]
    private Microsoft.CodeAnalysis.SemanticModel? ModelOf(SyntaxNode node, IOperation use) =>
        node.SyntaxTree == use.Syntax.SyntaxTree ? use.SemanticModel
        : compilation.ContainsSyntaxTree(node.SyntaxTree) ? compilation.GetSemanticModel(node.SyntaxTree)
        : null;
}
