namespace PyAst.Cli.Drawing;

/// <summary>The parts of <see cref="HtmlDrawing"/>'s page that are the same for every file.</summary>
internal static class HtmlPage
{
    public const string Policy = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

    public const string Style = """
        :root {
          color-scheme: light dark;
          --text: #1f2430; --page: #fff; --bar: #f4f5f7; --rule: #dcdfe5; --faint: #667085;
          --node: #0b6e80; --field: #3a55b4; --value: #1d7a3a; --mark: #ffe9a3; --held: #ffd35c;
        }
        @media (prefers-color-scheme: dark) {
          :root {
            --text: #dfe3ea; --page: #16191f; --bar: #1e222a; --rule: #343a46; --faint: #939cad;
            --node: #62d0e0; --field: #9db1ff; --value: #86d996; --mark: #4a3f14; --held: #665211;
          }
        }
        body {
          display: grid; grid-template: auto minmax(0, 1fr) auto / 1fr 1fr; height: 100vh; margin: 0;
          color: var(--text); background: var(--page);
          font: 13px/20px ui-monospace, Consolas, "DejaVu Sans Mono", monospace;
        }
        header, footer {
          grid-column: 1 / -1; display: flex; gap: 3ch; justify-content: space-between; height: 20px; padding: 8px 16px;
          background: var(--bar); white-space: nowrap; overflow: hidden;
        }
        h1, p, pre { margin: 0; font: inherit; }
        h1, b { font-weight: 600; }
        p, small, footer, #lines { color: var(--faint); }
        section { overflow: auto; padding: 12px 0; border-block: 1px solid var(--rule); scroll-padding: 40px; }
        #code { display: flex; align-items: start; border-right: 1px solid var(--rule); }
        #lines {
          position: sticky; left: 0; padding: 0 16px; text-align: right; background: var(--page); user-select: none;
        }
        #source { padding-right: 16px; tab-size: 4; }
        #tree { outline: none; }
        #tree div {
          box-sizing: border-box; width: max-content; min-width: 100%;
          padding: 0 16px 0 calc(16px + var(--depth) * 2ch);
          background: repeating-linear-gradient(90deg, var(--rule) 0 1px, transparent 1px 2ch)
            19px 0 / calc(var(--depth) * 2ch - 4px) 100% no-repeat;
          white-space: pre; cursor: default;
        }
        b { color: var(--node); }
        i { color: var(--field); font-style: normal; }
        .value { color: var(--value); }
        #source .marked, #tree .marked { background-color: var(--mark); }
        .held { --mark: var(--held); }
        @media (max-width: 700px) {
          body { grid-template: auto minmax(0, 1fr) minmax(0, 1fr) auto / 1fr; }
          p { display: none; }
        }
        """;

    public const string Script = """
        const [source, tree, path] = ["source", "tree", "path"].map(id => document.getElementById(id));
        const pieces = [...source.children], rows = [...tree.children];
        const ids = new Map(rows.map((row, id) => [row, id]));
        const parentOf = id => Number(rows[id].dataset.parent);
        let marked = [], current = -1, held = false;

        function mark(id, pointedAt) {
          if (!rows[id] || id === current) return;
          for (const element of marked) element.classList.remove("marked");
          const row = rows[current = id], own = pieces.slice(row.dataset.from, row.dataset.to);
          marked = [row, ...own];
          for (const element of marked) element.classList.add("marked");

          // The side under the pointer must not move.
          if (pointedAt !== tree) row.querySelector("b").scrollIntoView({ block: "nearest", inline: "nearest" });
          if (pointedAt !== source && id > 0) own[0]?.scrollIntoView({ block: "nearest", inline: "nearest" });

          const names = [];
          for (; id >= 0 && names.length < 12; id = parentOf(id))
            names.unshift(rows[id].querySelector("b").textContent);
          path.textContent = (id >= 0 ? "… › " : "") + names.join(" › ");
        }

        function hold(value) {
          document.body.classList.toggle("held", held = value);
        }

        const nodeAt = target => ids.get(target.closest("div")) ?? Number(target.dataset.node);
        for (const side of [source, tree]) {
          side.addEventListener("mousemove", event => held || mark(nodeAt(event.target), side));
          side.addEventListener("click", event => {
            const id = nodeAt(event.target);
            hold(id in rows && !(held && id === current));
            mark(id, side);
          });
        }

        document.addEventListener("keydown", event => {
          const next = {
            ArrowDown: current + 1,
            ArrowUp: current - 1,
            ArrowLeft: current > 0 ? parentOf(current) : 0,
            ArrowRight: rows[current + 1] && parentOf(current + 1) === current ? current + 1 : current,
          }[event.key];
          if (event.key === "Escape") hold(false);
          if (next === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
          event.preventDefault();
          hold(true);
          mark(next);
        });
        """;
}
