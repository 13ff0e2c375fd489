namespace PyAst.Projects.Graph;

/// <summary>Finds the groups of modules that all reach each other, by Tarjan's method, without recursion.</summary>
internal static class Components
{
    /// <summary>The groups that can be reached from some modules. One module is a group only if it loops.</summary>
    public static List<List<ProjectModule>> Find(
        IEnumerable<ProjectModule> starts, Func<ProjectModule, IEnumerable<ProjectModule>> next,
        Func<ProjectModule, bool> loops)
    {
        List<List<ProjectModule>> groups = [];
        Dictionary<ProjectModule, Visit> visits = [];
        Stack<Visit> path = [], unplaced = [];
        foreach (ProjectModule start in starts.Where(start => !visits.ContainsKey(start)))
        {
            for (Enter(start); path.Count > 0;)
            {
                Visit visit = path.Peek();
                if (!visit.Next.MoveNext())
                    Leave(path.Pop());
                else if (!visits.TryGetValue(visit.Next.Current, out Visit? seen))
                    Enter(visit.Next.Current);
                else if (!seen.IsPlaced)
                    visit.Earliest = Math.Min(visit.Earliest, seen.Number);
            }
        }

        return groups;

        void Enter(ProjectModule module)
        {
            var visit = new Visit(module, visits.Count, next(module).GetEnumerator()) { Earliest = visits.Count };
            visits[module] = visit;
            path.Push(visit);
            unplaced.Push(visit);
        }

        void Leave(Visit visit)
        {
            if (visit.Earliest < visit.Number)
            {
                path.Peek().Earliest = Math.Min(path.Peek().Earliest, visit.Earliest);
                return;
            }

            List<ProjectModule> group = [];
            while (!visit.IsPlaced)
            {
                Visit member = unplaced.Pop();
                member.IsPlaced = true;
                group.Add(member.Module);
            }

            if (group.Count > 1 || loops(group[0]))
                groups.Add([.. group.OrderBy(static each => each.FullName, StringComparer.Ordinal)]);
        }
    }

    private sealed class Visit(ProjectModule module, int number, IEnumerator<ProjectModule> next)
    {
        public ProjectModule Module => module;

        public int Number => number;

        public IEnumerator<ProjectModule> Next => next;

        /// <summary>The lowest number of a module, not yet in a group, that this one reaches.</summary>
        public int Earliest { get; set; }

        public bool IsPlaced { get; set; }
    }
}
