/** No Update that the user did not ask for changes what Enter does. */
import { describe, expect, test } from "bun:test";
import { appendFileSync } from "node:fs";
import { FRONTENDS, personAt } from "../support/person.ts";
import { gnomeProvider, noBus, session } from "../support/providers.ts";
import { eventually, names, Sandbox } from "../support/sandbox.ts";

const FIRST_LIST = ["Zebra One", "Zebra Three"];

/** Its row is the best match, and comes once the test has written `go`. */
function slowPlugin(box, more = "") {
  const source = `def Search(q): wait_for("go"); send(row(0, "Zebra"${more}), "Finished"); record("answered", q)`;
  box.plugin("slow", source, "query: (priority: High)");
  return async () => {
    box.write("go");
    await eventually(() => box.has(".local/share/pop-launcher/plugins/slow/answered"));
  };
}

/** Each sets up a row "Zebra" that misses the first list, and returns what waits until it has been offered. */
const LATE_SOURCES = {
  "a slow plugin's row": (box) => slowPlugin(box),
  "a slow plugin's window": (box) => slowPlugin(box, ', window=[1, 1], description="Zebra"'),
  async "a provider's row"(box) {
    await gnomeProvider(box, "Notes", { replies: { GetInitialResultSet: "(['Zebra'],)" } }).start();
  },
  async "an entry that was edited in place"(box) {
    const path = box.app("yak", "Yak");
    // Files that have only just changed are not trusted to the index.
    await Bun.sleep(50);
    await box.search("yak");
    appendFileSync(path, "Name=Zebra\n");
  },
};

async function withApps(apps) {
  const box = noBus ? new Sandbox() : await session("GNOME");
  for (const name of apps) box.app(name.replace(" ", "-"), name);
  return box;
}

describe.each(FRONTENDS)("under %s", (frontend) => {
  for (const [source, setUp] of Object.entries(LATE_SOURCES)) {
    test.skipIf(noBus && source.includes("provider"))(`${source} leaves the highlight alone`, async () => {
      const box = await withApps(FIRST_LIST);
      const release = await setUp(box);
      const person = personAt(frontend, box);
      person.onList = () => person.lists === 1 && person.move(1);
      await person.type("zebra");
      await release?.();
      // Pop Shell would take its highlight to the top, so it gets nothing more.
      const further = frontend === "Pop Shell" ? [] : [[...FIRST_LIST, "Zebra"]];
      await (further.length > 0 ? person.sees("Zebra") : person.read());
      expect(person.service.updates.map(names)).toEqual([FIRST_LIST, ...further]);
      expect(person.names.slice(0, 2)).toEqual(FIRST_LIST);
      person.enter();
      await eventually(() => expect(person.launched).toEqual(["Zebra-Three.desktop"]));
    });
  }

  test("a late row comes below a lone one, and fills an empty list", async () => {
    for (const apps of [["Zebra One"], []]) {
      const box = await withApps(apps);
      const release = slowPlugin(box);
      const person = personAt(frontend, box);
      await person.type("zebra");
      await release();
      await person.sees("Zebra");
      expect(person.names).toEqual([...apps, "Zebra"]);
    }
  });

  test("a row that its plugin has withdrawn does nothing, though another now has its id", async () => {
    const box = new Sandbox();
    const plugin = box.plugin(
      "p",
      `def Search(q):
    send(row(0, "Keep"), row(1, "Old"))
    wait_for("go")
    send("Clear", row(0, "New"), row(1, "Keep"), "Finished")
    open(os.path.expanduser("~/sent"), "w")`,
      'query: (regex: "^p ", isolate: true, no_sort: true)',
    );
    const person = personAt(frontend, box);
    await person.type("p x");
    await person.sees("Old");
    box.write("go");
    await eventually(() => box.has("sent"));
    await person.wait();
    for (const name of ["Old", "Keep"]) {
      person.goTo(name);
      person.enter();
    }
    await eventually(() => expect(plugin.requests().slice(1)).toEqual([{ Activate: 1 }]));
    await person.wait();
    expect(plugin.requests()).toHaveLength(2);
  });
});

describe("under Pop Shell", () => {
  test("a document is in the first list or not at all, and Down and Enter never suspend", async () => {
    const box = new Sandbox();
    for (const tool of ["systemctl", "loginctl", "xdg-open"]) box.stub(tool);
    box.app("timer", "Sleep Timer");
    box.write("Documents/sleep.txt");
    const person = personAt("Pop Shell", box);
    await person.type("sleep");
    person.goTo("Sleep Timer");
    await person.read();
    expect([person.lists, person.highlighted]).toEqual([1, "Sleep Timer"]);
    person.enter();
    await eventually(() => person.launched.length === 1);
    expect([box.calls("systemctl"), box.calls("loginctl")]).toEqual([[], []]);
  });

  test("the first list waits for a plugin that other frontends would hear later", async () => {
    const box = await withApps(FIRST_LIST);
    box.plugin("p", 'def Search(q): time.sleep(0.1); send(row(0, "Zebra"), "Finished")');
    const person = personAt("Pop Shell", box);
    await eventually(async () => expect(await person.type("zebra")).toEqual(["Zebra", ...FIRST_LIST]));
  });

  test("doctor names a plugin whose rows were lost, until it is turned off", async () => {
    const box = await withApps(FIRST_LIST);
    slowPlugin(box);
    const about = async () => (await box.run(["doctor"])).stdout.match(/.*too slow.*\n.*/g);
    const person = personAt("Pop Shell", box);
    await person.type("zebra one");
    expect(await about()).toBeNull();
    for (const text of ["zeb", "zebra"]) await person.type(text);
    expect(await about()).toEqual([
      expect.stringMatching(
        /^warning .*slow\/plugin.ron.*slow was too slow to be heard under Pop Shell.*\n.*300 ms/,
      ),
    ]);
    expect(box.log.match(/too slow/g)).toHaveLength(1);
    await box.run(["plugins", "disable", "slow"]);
    expect(await about()).toBeNull();
  });
});

test("another client gets a late row in its place, but never in the first", async () => {
  const box = await withApps(FIRST_LIST);
  const release = slowPlugin(box);
  const service = box.start();
  expect(await service.names("zebra")).toEqual(FIRST_LIST);
  await release();
  expect(names((await service.next()).Update)).toEqual(["Zebra One", "Zebra", "Zebra Three"]);
});
