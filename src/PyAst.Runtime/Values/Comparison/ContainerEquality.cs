namespace PyAst.Values;

/// <summary>Compares and hashes nested values, without recursion.</summary>
internal static class ContainerEquality
{
    public static bool AreEqual(PyValue left, PyValue right, bool strict)
    {
        Stack<(PyValue Left, PyValue Right)>? pending = null;
        while (ChildrenMatch(left, right, strict, ref pending))
        {
            if (pending is not { Count: > 0 })
                return true;
            (left, right) = pending.Pop();
        }
        return false;
    }

    /// <summary>Hashes a container and those inside it, each of which remembers its hash.</summary>
    public static int Hash(PyValue container)
    {
        Stack<(PyValue Container, int Next)>? parents = null;
        int next = 0;
        while (container.StoredHash == 0)
        {
            PyValue[] children = container.Children!;
            while (next < children.Length && (children[next].Children is null || children[next].StoredHash != 0))
                next++;
            if (next < children.Length)
            {
                (parents ??= new()).Push((container, next + 1));
                (container, next) = (children[next], 0);
                continue;
            }

            int hash = CombineChildren(container);
            container.StoredHash = hash == 0 ? 1 : hash;
            if (parents is { Count: > 0 })
                (container, next) = parents.Pop();
        }
        return container.StoredHash;
    }

    private static int CombineChildren(PyValue container)
    {
        PyValue[] children = container.Children!;
        if (container is PyTuple or PyList)
        {
            var hash = new SeededHash(container is PyTuple ? HashDomain.Tuple : HashDomain.List);
            foreach (PyValue child in children)
                hash.Add((ulong)child.GetHashCode());
            return hash.Finish();
        }

        // A sum, because order does not count.
        int sum = 0;
        for (int index = 0; index < children.Length; index++)
        {
            long key = (uint)children[index].GetHashCode();
            sum += container is PySet
                ? SeededHash.Of(HashDomain.Set, key)
                : SeededHash.Of(HashDomain.Dict, key | ((long)children[++index].GetHashCode() << 32));
        }
        return sum;
    }

    private static bool ChildrenMatch(PyValue left, PyValue right, bool strict, ref Stack<(PyValue, PyValue)>? pending)
    {
        PyValue[] children = left.Children!;
        if (left.GetType() != right.GetType() || children.Length != right.Children!.Length)
            return false;

        // A key holds no set or dict, so these look-ups do not nest.
        if (!strict && right is PySet set)
            return Array.TrueForAll(children, set.Contains);
        PyDict? byKey = strict ? null : right as PyDict;
        for (int index = 0; index < children.Length; index++)
        {
            PyValue? other = right.Children[index];
            if (byKey is not null && !byKey.TryGetValue(children[index++], out other))
                return false;
            PyValue child = children[index];
            if (ReferenceEquals(child, other))
                continue;
            if (child.Children is not null)
                (pending ??= new()).Push((child, other));
            else if (!(strict ? child.StrictlyEquals(other) : child.Equals(other)))
                return false;
        }
        return true;
    }
}
