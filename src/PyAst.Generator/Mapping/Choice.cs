using PyAst.Generator.Naming;

namespace PyAst.Generator.Mapping;

/// <summary>A type of a schema as a list of cases, whether it is a sum, a product or an enum.</summary>
internal sealed record Choice(
    string AsdlName, string FullName, bool IsEnum, Case[] Cases, EquatableArray<FieldModel> Attributes)
{
    public static Choice[] AllOf(NodeSet set) =>
    [
        .. set.Types.Select(type => new Choice(
            type.AsdlName,
            type.FullName,
            IsEnum: false,
            [.. type.Nodes.Select(
                node => new Case(Bare(node.AsdlName), node.KindName, node.FullName, node.Parameters))],
            type.Attributes)),
        .. from model in set.Enums
           let fullName = set.Qualify(model.Name)
           select new Choice(
               model.AsdlName,
               fullName,
               IsEnum: true,
               [.. model.Members.Select(each => new Case(each.AsdlName, each.Name, $"{fullName}.{each.Name}", []))],
               default),
    ];

    /// <summary>A constructor's name without that of its module.</summary>
    private static string Bare(string name) => name.Substring(name.IndexOf('.') + 1);
}

/// <summary>A constructor: a class of node, or a member of an enum.</summary>
/// <param name="AsdlName">Its name in the schema.</param>
/// <param name="Name">What follows <c>Visit</c> or <c>Map</c> in a method's name.</param>
/// <param name="FullName">The class or the member.</param>
/// <param name="Fields">Its fields, in the order of the C# constructor.</param>
internal sealed record Case(string AsdlName, string Name, string FullName, FieldModel[] Fields);
