using PyAst.Documents;
using PyAst.Syntax;
using PyAst.Unparsing;

namespace PyAst.Editing;

/// <summary>Splits a node's own text, or a compound statement's header, into elements.</summary>
internal static class ElementList
{
    /// <summary>The tokens and children that the unparser gives a node.</summary>
    /// <exception cref="InvalidTreeException">No text means this node.</exception>
    public static List<Element> Of(PythonNode node, Role role)
    {
        List<Element> elements = [];
        int depth = 0;
        foreach (Piece piece in Unparser.PiecesOf(node, role))
        {
            depth += piece.Text is "(" or "[" or "{" ? 1 : piece.Text is ")" or "]" or "}" ? -1 : 0;
            elements.Add(piece.Child is null
                ? new Element { Text = piece.Text }
                : ForChild(node, piece.Child, piece.Slot, depth > 0));
            elements[^1].IsSpaced = piece.IsSpaced && node is not Expr.Attribute;
        }

        Polish(node, elements);
        return elements;
    }

    /// <summary>The same for a node as it was parsed, with the place of each child among the node's tokens.</summary>
    public static List<Element> Of(Origin origin, Role role, Extent tokens)
    {
        List<Element> elements = Of(origin.Twin, role);
        foreach (Element place in elements)
        {
            if (place.Child is null)
                continue;
            Origin child = place.Origin = origin.Below(place.Child);
            place.Tokens = child.OuterTokens.First < tokens.First ? child.Tokens : child.OuterTokens;
        }

        return elements;
    }

    /// <summary>
    /// The places of a node's children, which are in order, with the source's own tokens around them.
    /// </summary>
    public static List<Element> InSource(CodeMap map, Element[] places, Extent tokens)
    {
        List<Element> elements = [];
        for (int token = tokens.First, next = 0; token <= tokens.Last || next < places.Length;)
        {
            bool isChild = next < places.Length && places[next].Tokens.First <= token;
            elements.Add(isChild ? places[next++] : new() { Text = map.TextOf(token), Tokens = new(token, token) });
            token = elements[^1].Tokens.Last + 1;
        }

        return elements;
    }

    /// <summary>Whether two outlines have the same tokens, and children in the same places.</summary>
    public static bool HaveSameShape(List<Element> left, List<Element> right) =>
        left.Count == right.Count
        && left.Zip(right, (one, other) => one.Text == other.Text && one.IsSpaced == other.IsSpaced).All(same => same);

    /// <summary>Gathers the items between a node's commas into lists.</summary>
    public static List<Element> WithLists(PythonNode node, List<Element> flat)
    {
        (int start, int end) = node switch
        {
            Expr.Tuple or Pattern.MatchSequence => (0, flat.Count),
            Stmt.Delete or Stmt.Global or Stmt.Nonlocal => (1, flat.Count),
            Stmt.Import or Stmt.ImportFrom => (flat.FindIndex(element => element.Text == "import") + 1, flat.Count),
            Stmt.With or Stmt.AsyncWith => (flat.FindIndex(element => element.Text == "with") + 1, flat.Count - 1),
            Expr.Lambda => (1, flat.Count - 2),
            _ => (0, 0),
        };
        if (start < end)
            return [.. flat.Take(start), ListOf(flat, start, end), .. flat.Skip(end)];
        if (!(StatementBlock.IsDefinition(node)
            || node is Expr.Call or Expr.List or Expr.Set { Elts.Length: > 0 } or Expr.Dict
            or Stmt.TypeAlias or Pattern.MatchMapping or Pattern.MatchClass))
        {
            return flat;
        }

        List<Element> elements = [];
        for (start = 0; start < flat.Count; start = end)
        {
            string closer = flat[start].Closer;
            end = closer.Length == 0 ? start + 1 : flat.FindIndex(start, element => element.Text == closer) + 1;
            elements.Add(closer.Length == 0 ? flat[start] : ListOf(flat, start, end));
        }

        return elements;
    }

    private static Element ListOf(List<Element> flat, int start, int end)
    {
        int brackets = flat[start].Closer.Length;
        List<List<Element>> items = [];
        bool startsItem = true;
        for (int index = start + brackets; index < end - brackets; index++)
        {
            if (startsItem)
                items.Add([]);
            startsItem = flat[index].Text == ",";
            if (!startsItem)
                items[^1].Add(flat[index]);
        }

        return new Element
        {
            Text = brackets > 0 ? flat[start].Text : "",
            Items = items,
            HasTrailingComma = startsItem && items.Count > 0,
            IsSpaced = flat[start].IsSpaced,
            Tokens = new Extent(flat[start].Tokens.First, flat[end - 1].Tokens.Last),
        };
    }

    /// <summary>A place for a child, less the parentheses that <c>ast.unparse</c> adds to the grammar's.</summary>
    private static Element ForChild(PythonNode parent, PythonNode child, Slot slot, bool isEnclosed) => new()
    {
        Child = child,
        IsEnclosed = isEnclosed,
        Slot = parent switch
        {
            Expr.BoolOp logic => Slot.OperandOf(logic.Op, 0),
            Expr.NamedExpr or Expr.Yield or Expr.YieldFrom => Slot.For(slot.Role),
            Expr.BinOp { Op: Operator.Pow } when slot.Lowest == Precedence.Power => new Slot(Precedence.Factor),
            Stmt.Assign or Stmt.AugAssign when child is Expr.Yield or Expr.YieldFrom => Slot.ExpressionStatement,
            _ => slot,
        },
        Parenthesized = (parent, child) switch
        {
            (Expr.Attribute, Expr.Constant { Value: PyInt }) => true,
            (Stmt.AnnAssign { Simple: var simple }, Expr.Name) when slot.Role == Role.SingleTarget => simple == 0,
            (_, Expr.Starred or Expr.Slice or Pattern.MatchStar) => false,
            (_, Expr.Tuple tuple) when Array.Exists(tuple.Elts, item => item is Expr.Slice) => false,
            _ => null,
        },
    };

    private static void Polish(PythonNode node, List<Element> elements)
    {
        switch (node)
        {
            // These parentheses are left to the child.
            case Expr.Call { Args: [Expr.GeneratorExp], Keywords: [] }:
            case Stmt.AnnAssign:
                elements.RemoveAll(element => element.Text is "(" or ")");
                break;

            // With one pair of parentheses, the tuple would be read as a list of items.
            case Stmt.With { Items: [{ ContextExpr: Expr.Tuple { Elts.Length: > 0 }, OptionalVars: null }] }:
            case Stmt.AsyncWith { Items: [{ ContextExpr: Expr.Tuple { Elts.Length: > 0 }, OptionalVars: null }] }:
                elements[^2].IsSpaced = false;
                elements.Insert(elements.Count - 2, new Element { Text = "(", IsSpaced = true });
                elements.Insert(elements.Count - 1, new Element { Text = ")" });
                break;

            // PEP 8 puts spaces around the default of an annotated parameter.
            case Stmt.FunctionDef or Stmt.AsyncFunctionDef:
                for (int index = 1; index < elements.Count; index++)
                {
                    if (elements[index].Text == "=" && elements[index - 1].Child is Arg { Annotation: not null })
                        elements[index].IsSpaced = elements[index + 1].IsSpaced = true;
                }

                break;
        }
    }
}
