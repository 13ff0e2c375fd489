namespace PyAst.Analysis.Imports;

/// <summary>One block of statements.</summary>
/// <param name="owner">The module, statement or clause that has it.</param>
/// <param name="holder">Which of the owner's fields it is.</param>
/// <param name="parent">The block in which the owner stands; null for the module's.</param>
internal sealed class Block(PythonNode owner, FieldDescriptor holder, Block? parent)
{
    private readonly Block? _conditionAbove = parent?.Condition;

    public PythonNode Owner => owner;

    public Block? Parent => parent;

    public Stmt[] Statements
    {
        get => (Stmt[])holder.GetValue(owner)!;
        set => holder.SetValue(owner, value);
    }

    /// <summary>This block, or the nearest around it, if its scope may run without it; else null.</summary>
    public Block? Condition => owner switch
    {
        Mod or IFunctionDef or Stmt.ClassDef => null,
        Stmt.Try or Stmt.TryStar or Stmt.With or Stmt.AsyncWith => _conditionAbove,
        _ => this,
    };

    public bool IsInTry => owner is Stmt.Try or Stmt.TryStar or ExceptHandler;

    /// <summary>The block of each import statement of a module.</summary>
    public static Dictionary<Stmt, Block> OfImports(Mod.Module module)
    {
        Dictionary<Stmt, Block> blocks = [];
        var pending = new Stack<(PythonNode, Block?)>([(module, null)]);
        while (pending.Count > 0)
        {
            (PythonNode node, Block? around) = pending.Pop();
            if (node is Stmt.Import or Stmt.ImportFrom)
                blocks[(Stmt)node] = around!;
            foreach (FieldDescriptor field in node.Descriptor.Fields)
            {
                if (field.TypeName is not ("stmt" or "excepthandler" or "match_case"))
                    continue;
                Block? block = field.TypeName == "stmt" ? new Block(node, field, around) : around;
                foreach (PythonNode child in (PythonNode[])field.GetValue(node)!)
                    pending.Push((child, block));
            }
        }

        return blocks;
    }

    /// <summary>Takes out a statement, and leaves <c>pass</c> if the block cannot be empty.</summary>
    public void Remove(Stmt statement)
    {
        Statements = Array.FindAll(Statements, other => other != statement);
        Mend(owner);
    }

    /// <summary>
    /// Gives <c>pass</c> to each block of a node that has lost its statements and cannot be left out.
    /// </summary>
    public static void Mend(PythonNode node)
    {
        if (node is not (Stmt or ExceptHandler or MatchCase))
            return;
        foreach (FieldDescriptor field in node.Descriptor.Fields)
        {
            bool isNeeded = field.Name == "body" || (field.Name == "finalbody" && node is Stmt.Try { Handlers: [] });
            if (isNeeded && field.GetValue(node) is Stmt[] { Length: 0 })
                field.SetValue(node, new Stmt[] { new Stmt.Pass() });
        }
    }
}
