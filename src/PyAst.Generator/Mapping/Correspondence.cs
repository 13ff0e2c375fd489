using PyAst.Generator.Checking;
using PyAst.Generator.Naming;

namespace PyAst.Generator.Mapping;

/// <summary>What of one schema fits another.</summary>
/// <remarks>
/// A type's counterpart is the target's type of the same name, or else the one that has most of its constructors. A
/// constructor fits if the counterpart has it, and copying it would lose nothing and leave nothing required unset.
/// </remarks>
internal sealed class Correspondence
{
    private readonly NodeSet _target;
    private readonly Dictionary<string, Choice> _counterparts = [];
    private readonly ILookup<string, (Choice Type, Case Case)> _targetCases;

    public Correspondence(Pass pass)
    {
        _target = pass.Target;
        Choice[] sources = Choice.AllOf(pass.Source), targets = Choice.AllOf(pass.Target);
        _targetCases = targets.SelectMany(type => type.Cases.Select(each => (Type: type, Case: each)))
            .ToLookup(pair => pair.Case.AsdlName);
        Dictionary<string, Choice> byName = targets.ToDictionary(type => type.AsdlName);
        foreach (Choice type in sources)
        {
            if ((byName.TryGetValue(type.AsdlName, out Choice? namesake) ? namesake : Closest(type)) is { } counterpart)
                _counterparts.Add(type.AsdlName, counterpart);
        }
        Mapped = Array.FindAll(sources, type => _counterparts.ContainsKey(type.AsdlName));
        MapsAnyNode = pass.Source.Types.Count > 0
            && sources.All(type => type.IsEnum || CounterpartOf(type.AsdlName) is { IsEnum: false });
    }

    /// <summary>The source's types that have a counterpart.</summary>
    public Choice[] Mapped { get; }

    /// <summary>Whether every node of the source becomes a node.</summary>
    public bool MapsAnyNode { get; }

    public Choice? CounterpartOf(string type) => _counterparts.TryGetValue(type, out Choice? found) ? found : null;

    /// <summary>The target's constructor for one of the source, whether or not its fields fit.</summary>
    public Case? CounterpartOf(Choice type, Case source)
    {
        Choice target = _counterparts[type.AsdlName];
        // A product's constructor is named for its type, and stands for whichever single one the other has.
        if (type.Cases is [_] && target.Cases is [var only]
            && (source.AsdlName == type.AsdlName || only.AsdlName == target.AsdlName))
            return only;
        return _targetCases[source.AsdlName].FirstOrDefault(pair => ReferenceEquals(pair.Type, target)).Case;
    }

    /// <summary>Why a constructor cannot be copied, as XML; empty if it can.</summary>
    public IEnumerable<string> Misfits(Choice type, Case source)
    {
        Choice targetType = _counterparts[type.AsdlName];
        string module = $"<c>{_target.Module}</c>";
        if (CounterpartOf(type, source) is not { } target)
        {
            yield return $"The type <c>{targetType.AsdlName}</c> of {module} has no <c>{source.AsdlName}</c>.";
            yield break;
        }
        foreach (FieldModel from in source.Fields.Where(from => Namesake(from, target.Fields) is null))
            yield return $"In {module} it has no field <c>{from.AsdlName}</c>.";
        foreach (FieldModel to in target.Fields.Concat(targetType.Attributes))
        {
            FieldModel? from = Namesake(to, to.IsAttribute ? type.Attributes : source.Fields);
            if (from is null && to is { IsOptional: false, IsSequence: false, IsAttribute: false })
                yield return $"In {module} it also needs <c>{to.Declaration}</c>.";
            else if (from is not null && !Fits(from, to))
                yield return $"Its <c>{from.Declaration}</c> does not fit the <c>{to.Declaration}</c> of {module}.";
        }
    }

    /// <summary>The attributes that both types have, and that can be copied.</summary>
    public (FieldModel From, FieldModel To)[] SharedAttributes(Choice type) =>
    [
        .. from to in _counterparts[type.AsdlName].Attributes
           let source = Namesake(to, type.Attributes)
           where source is not null && Fits(source, to)
           select (source, to),
    ];

    public static FieldModel? Namesake(FieldModel field, IEnumerable<FieldModel> among) =>
        among.FirstOrDefault(each => each.AsdlName == field.AsdlName);

    public static bool IsMapped(FieldModel field) => field.Type.Kind is FieldContent.Node or FieldContent.Enum;

    private bool Fits(FieldModel from, FieldModel to)
    {
        if (from.IsPosition || to.IsPosition)
            return from.IsPosition && to.IsPosition;
        if (from.IsSequence != to.IsSequence
            || ((from.IsNullable || from.HidesNulls) && !(to.IsNullable || to.HidesNulls)))
            return false;
        if (!IsMapped(from) || !IsMapped(to))
            return from.Type.CSharpName == to.Type.CSharpName;
        bool takesAnyNode = to.Type.CSharpName == _target.Base;
        return CounterpartOf(from.AsdlType) is { } counterpart
            ? counterpart.FullName == to.Type.CSharpName || (takesAnyNode && !counterpart.IsEnum)
            : from.AsdlType == BuiltInTypes.AnyNode && takesAnyNode && MapsAnyNode;
    }

    private Choice? Closest(Choice type)
    {
        (Choice Type, int Shared)[] ranked =
        [
            .. type.Cases.SelectMany(each => _targetCases[each.AsdlName])
                .GroupBy(pair => pair.Type.AsdlName)
                .Select(shared => (shared.First().Type, Shared: shared.Count()))
                .OrderByDescending(each => each.Shared),
        ];
        return ranked is [] || (ranked is [var first, var second, ..] && first.Shared == second.Shared)
            ? null
            : ranked[0].Type;
    }
}
