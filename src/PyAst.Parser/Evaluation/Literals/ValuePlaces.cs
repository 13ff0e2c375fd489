using System.ComponentModel;
using PyAst.Evaluation;

namespace PyAst.Literals;

/// <summary>Finds the code that a part of a value came from.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ValuePlaces
{
    private const int MostFollowed = 64;

    /// <summary>The expression that gave a part of a value, or else the nearest one around it.</summary>
    /// <param name="origin">The expression that gave the whole value.</param>
    /// <param name="steps">The keys and indexes that lead to the part.</param>
    /// <param name="follow">What an expression stands for, such as a name's value; or null for nothing more.</param>
    public static Expr Find(Expr origin, IEnumerable<PyValue> steps, Func<Expr, Expr?>? follow = null)
    {
        ArgumentNullException.ThrowIfNull(origin);
        ArgumentNullException.ThrowIfNull(steps);
        Expr node = Follow(origin);
        foreach (PyValue step in steps)
        {
            if (PartOf(node, step, Follow) is not { } part)
                break;
            node = Follow(part);
        }
        return node;

        Expr Follow(Expr start)
        {
            for (int count = 0; count < MostFollowed && follow?.Invoke(start) is { } next; count++)
                start = next;
            return start;
        }
    }

    private static Expr? PartOf(Expr node, PyValue step, Func<Expr, Expr> follow)
    {
        switch (node)
        {
            case Expr.Dict dict:
                // The last of equal keys gives the value, and one that cannot be read may be the last.
                for (int i = dict.Keys.Length - 1; i >= 0; i--)
                {
                    if (dict.Keys[i] is not { } key
                        || new LiteralEvaluator(null).Evaluate(follow(key)) is not { } found)
                        return null;
                    if (found == step)
                        return dict.Values[i];
                }
                return null;
            case Expr.Call call:
                return Array.FindLast(call.Keywords, keyword => keyword.Arg is { } name && step == name)?.Value;
            default:
                Expr[]? items = (node as Expr.List)?.Elts ?? (node as Expr.Tuple)?.Elts;
                return items is not null && step is PyInt whole && whole.TryGetInt64(out long index)
                    && index >= 0 && index < items.Length
                    && !items.Take((int)index + 1).Any(item => item is Expr.Starred)
                    ? items[index]
                    : null;
        }
    }
}
