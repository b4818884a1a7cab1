/** Seeded property tests. */
import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { cleanUp, Sandbox } from "../support/sandbox.ts";

fc.configureGlobal({ seed: 20261220, numRuns: 500 });

test("with slow, late and crashing plugins, the last Update is the last Search's and Activate reaches its row", async () => {
  const plugin = (id, delay) => `
shown = {}
def Search(q):
    if "${id}" == "crashing" and q.endswith("1"): sys.exit(1)
    time.sleep(${delay})
    shown.clear()
    for n in range(2):
        shown[n] = "%s ${id} %d" % (q, n)
        send(row(n, shown[n]))
    send("Finished")
def Activate(n): send({"Fill": shown[n]})
def Context(n): send("Finished")`;
  const step = fc.tuple(
    fc.constantFrom("Search", "Search", "Search", "Interrupt", "Close", "Context", "Complete"),
    fc.constantFrom(0, 0, 5, 30, 70),
  );
  const property = fc.asyncProperty(
    fc.array(step, { maxLength: 10, size: "max" }),
    fc.nat(5),
    async (steps, chosen) => {
      const box = new Sandbox();
      for (const [id, delay] of [
        ["slow", 0.02],
        ["late", 0.12],
        ["crashing", 0],
      ])
        box.plugin(id, plugin(id, delay));
      const service = box.start();
      for (const [at, [kind, pause]] of steps.entries()) {
        service.send(
          kind === "Search"
            ? { Search: `qq${at % 2}${at}${at % 2}` }
            : /^Co/.test(kind)
              ? { [kind]: 0 }
              : kind,
        );
        await Bun.sleep(pause);
      }
      const isLast = (rows) => rows.length === 6 && rows.every(({ name }) => name.startsWith("qqlast "));
      const rows = await service.search("qqlast", isLast);
      expect(await service.ask({ Activate: chosen })).toEqual({ Fill: rows[chosen].name });
      await service.exit();
      expect(service.updates.at(-1)).toEqual(rows);
      for (const update of service.updates)
        expect(new Set(update.map(({ name }) => name.split(" ")[0])).size).toBeLessThanOrEqual(1);
      await cleanUp();
    },
  );
  await fc.assert(property, { numRuns: 15 });
});
