using System.Runtime.CompilerServices;
using PyAst.Documents;

namespace PyAst.Editing;

/// <summary>A node's leave to be adopted by any source that it turns up in.</summary>
/// <param name="Donor">The source that it was parsed from.</param>
/// <param name="Origin">Its number there.</param>
/// <param name="IsRestyled">Whether its plain strings are to get the quotes of new ones.</param>
internal sealed record Loan(Document Donor, int Origin, bool IsRestyled)
{
    private static readonly ConditionalWeakTable<PythonNode, Loan> ByNode = new();

    public static void Make(PythonNode node, Loan loan) => ByNode.GetValue(node, _ => loan);

    /// <summary>Adopts the lent nodes among those of a tree that have no text yet.</summary>
    /// <returns>Whether there were any.</returns>
    public static bool TakeUp(Lineage lineage, Requests requests)
    {
        bool found = false;
        foreach (PythonNode node in lineage.Rebuilt)
        {
            if (ByNode.TryGetValue(node, out Loan? loan) && loan.Donor != lineage.Source.Baseline.Document
                && lineage.OriginOf(node) is not { Source.IsAdopted: true })
            {
                requests.Adopt(loan.Donor, loan.Origin, loan.IsRestyled);
                found = true;
            }
        }

        return found;
    }
}
