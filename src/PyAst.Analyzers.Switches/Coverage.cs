using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace PyAst.Analyzers.Switches;

/// <summary>What a switch over a schema's types covers, its default aside.</summary>
/// <param name="IsComplete">Whether its arms are known to take every value.</param>
/// <param name="Missing">A pattern for each case that it surely lacks.</param>
internal sealed record Coverage(bool IsComplete, string[] Missing)
{
    private static readonly Coverage CannotTell = new(IsComplete: false, []);

    public static Coverage Of(SyntaxNode node, SemanticModel model, SchemaTypes schemas, CancellationToken cancel)
    {
        ExpressionSyntax value = (node as SwitchExpressionSyntax)?.GoverningExpression
            ?? ((SwitchStatementSyntax)node).Expression;
        try
        {
            if (PlaceOf(value, model, schemas) is not { } root || model.GetOperation(node, cancel) is not { } operation)
                return CannotTell;
            var split = new Split(schemas);
            var reader = new PatternReader(schemas);
            var search = new CaseSearch(split, cancel);
            MissingCase[] missing = search.Run(Condition.Any(
                [NameEachCase(root, split), .. PatternsOf(operation).Select(pattern => reader.Read(pattern, root))]));
            var writer = new CaseWriter(model, node.SpanStart);
            return search.MetSchema
                ? new Coverage(search.IsComplete, [.. missing.SelectMany(each => writer.Write(each, root)).Distinct()])
                : CannotTell;
        }
        catch (InsufficientExecutionStackException)
        {
            return CannotTell;
        }
    }

    /// <summary>A test that no value passes, so that the cases are named even if no arm tells them apart.</summary>
    private static Condition NameEachCase(ValuePart root, Split split) => !split.IsClosed(root)
        ? Condition.Never
        : Condition.All(
            PatternReader.NotNull(root),
            root.Type.TypeKind == TypeKind.Enum
                ? new ValueTest(root, BinaryOperatorKind.LessThan, 0m)
                : Condition.Not(new TypeTest(root, root.Type)));

    /// <summary>The patterns and constants that take a value for sure: those with no guard that can fail.</summary>
    private static IEnumerable<IOperation> PatternsOf(IOperation operation)
    {
        IEnumerable<(IOperation? Pattern, IOperation? Guard)> arms = operation is ISwitchExpressionOperation expression
            ? expression.Arms.Where(arm => !Defaults.IsDefault((SwitchExpressionArmSyntax)arm.Syntax))
                .Select(arm => ((IOperation?)arm.Pattern, arm.Guard))
            : ((ISwitchOperation)operation).Cases.SelectMany(section => section.Clauses)
                .Where(clause => !Defaults.IsDefault((SwitchLabelSyntax)clause.Syntax))
                .Select(clause => clause is IPatternCaseClauseOperation label
                    ? ((IOperation?)label.Pattern, label.Guard)
                    : ((clause as ISingleValueCaseClauseOperation)?.Value, default(IOperation)));
        return arms.Where(arm => arm.Guard is null or { ConstantValue: { HasValue: true, Value: true } })
            .Select(arm => arm.Pattern).OfType<IOperation>();
    }

    /// <summary>The compiler's flow analysis says whether the value, or an item of a tuple, may be null.</summary>
    private static ValuePart? PlaceOf(ExpressionSyntax value, SemanticModel model, SchemaTypes schemas)
    {
        while (value is ParenthesizedExpressionSyntax parenthesized)
            value = parenthesized.Expression;
        TypeInfo info = model.GetTypeInfo(value);
        if ((info.ConvertedType ?? info.Type) is not { TypeKind: not TypeKind.Error } type)
            return null;
        var place = new ValuePart(
            type,
            info.Nullability.FlowState == NullableFlowState.None
                ? type.IsValueType && ValuePart.IsNullable(type)
                : info.Nullability.FlowState == NullableFlowState.MaybeNull);
        if (value is TupleExpressionSyntax tuple)
        {
            for (int index = 0; index < tuple.Arguments.Count; index++)
            {
                if (PlaceOf(tuple.Arguments[index].Expression, model, schemas) is not { } item)
                    return null;
                place.Add(item, Route.TupleItem, null, index);
            }
        }
        else if (place.Type.TypeKind == TypeKind.Enum)
        {
            NarrowKinds(place, model.GetOperation(value), schemas);
        }

        return place;
    }

    /// <summary>The <c>NodeKind</c> of an expression is never that of a statement.</summary>
    private static void NarrowKinds(ValuePart place, IOperation? value, SchemaTypes schemas)
    {
        while (value is IConditionalAccessOperation access)
            value = access.WhenNotNull;
        if (value is not IPropertyReferenceOperation { Instance.Type: { } node } reference
            || !SchemaTypes.IsKind(reference.Property))
        {
            return;
        }

        ITypeSymbol type = new ValuePart(node, mayBeNull: false).Type;
        Dictionary<ITypeSymbol, IFieldSymbol>? kinds = schemas.KindsOf(reference.Property);
        place.Members = kinds?.Where(pair => schemas.IsA(pair.Key, type)).Select(pair => pair.Value).ToArray();
        place.IsUnsure = kinds is null;
    }
}
