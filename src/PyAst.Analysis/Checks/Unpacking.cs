namespace PyAst.Analysis.Checks;

/// <summary>The limits on the star of a target or a sequence pattern, which one instruction has to encode.</summary>
internal static class Unpacking
{
    private const int MostBefore = 255, MostAfter = (int.MaxValue >> 8) - 1;

    public static bool IsTooLong(int star, int length) => star > MostBefore || length - star - 1 > MostAfter;

    public static void CheckTargets(Expr node, Expr[] items, Findings findings)
    {
        int star = Array.FindIndex(items, static item => item is Expr.Starred);
        if (star < 0)
            return;
        if (IsTooLong(star, items.Length))
            findings.RefuseCode(node, "too many expressions in star-unpacking assignment");
        else if (Array.FindIndex(items, star + 1, static item => item is Expr.Starred) >= 0)
            findings.RefuseCode(node, "multiple starred expressions in assignment");
    }
}
