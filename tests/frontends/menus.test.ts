/** A row's menu, by Tab where the frontend shows none, and Forget in it. */
import { describe, expect, test } from "bun:test";
import { chromiumProfile } from "../support/browsers.ts";
import { cosmic, popShell } from "../support/desktops.ts";
import { personAt } from "../support/person.ts";
import { eventually, lacks, lacksGi, names, Sandbox } from "../support/sandbox.ts";

const ALONE = 'query: (regex: "^p ", isolate: true)';

/** The text, and the row that is picked for it. */
const LEARNT = [
  ["zeb", "Zebra"],
  ["Zebra", "Zebra"],
  ["ledger", "Ledger.ods"],
  ["taxes", "Taxes"],
  ["roadmap", "Roadmap"],
  ["sweep", "Sweep"],
  ["ssh d", "db"],
  ["run chore now", "chore now"],
  ["p x", "Plugged"],
];

function livedIn() {
  const box = new Sandbox();
  for (const tool of ["xdg-open", "ssh", "xterm", "chore"]) box.stub(tool);
  box.app("zebra", "Zebra");
  box.write("Documents/old/Ledger.ods");
  // More than COSMIC's launcher lists of a folder.
  for (let at = 0; at < 25; at++) box.write(`Documents/old/${at}.txt`);
  box.write(".config/gtk-3.0/bookmarks", `${Bun.pathToFileURL(box.path("Documents/old"))} Taxes\n`);
  chromiumProfile(box, ".config/chromium/Default", [["Roadmap", "https://example.org/"]]);
  box.write(".local/share/pop-launcher/scripts/sweep.sh", "# name: Sweep\ntrue\n");
  box.write(".ssh/config", "Host db\n");
  const handlers = 'def Search(q): send(row(0, "Plugged"), "Finished")\ndef Activate(id): send("Close")';
  box.plugin("p", handlers, `history: true, ${ALONE}`);
  return box;
}

async function hasHistory(box) {
  return !(await box.run(["history"])).stdout.startsWith("Nothing");
}

/** Picks each row, and has `forget` take it out of the history again. */
async function forgetEach(frontend, forget) {
  const box = livedIn();
  const person = personAt(frontend, box);
  for (const [text, name] of LEARNT) {
    await person.find(text, name);
    person.enter();
    await eventually(() => hasHistory(box));
    person.service.send("Close");
    await person.find(text, name);
    await forget({ box, person, text, name });
    await eventually(async () => expect([text, await hasHistory(box)]).toEqual([text, false]));
  }
}

describe.each(["Pop Shell", "COSMIC", "Onagre"])("under %s", (frontend) => {
  test("Tab leads to Forget for whatever was learnt, and the typed text comes back", () =>
    forgetEach(frontend, async ({ person, text, name }) => {
      person.tab();
      await person.sees("Forget it");
      expect(person.names.at(-1)).toBe("Forget it");
      person.goTo("Forget it");
      person.enter();
      await eventually(() => person.text === text && person.names.includes(name));
    }));

  test.skipIf(lacks("dbus-daemon", "cc", "wayland-scanner") || lacksGi())(
    "Tab lists a window's menu, and its rows act",
    async () => {
      const box = new Sandbox();
      const desktop = await (frontend === "COSMIC" ? cosmic(box) : popShell(box));
      await desktop.open("editor", "Okapi draft");
      const person = personAt(frontend, box);
      await person.find("okapi", "Okapi draft");
      person.tab();
      await person.sees("Close");
      expect([person.text, person.names]).toEqual(["okapi › Okapi draft", ["Okapi draft", "Close"]]);
      person.goTo("Close");
      person.enter();
      await eventually(async () => expect(await desktop.titles()).toEqual([]));
    },
  );

  test("Tab lists a plugin's menu, and what an option answers is shown", async () => {
    const box = new Sandbox();
    const handlers = `def Search(q): send(row(7, "Note"), "Finished")
def Context(id): send({"Context": {"id": id, "options": [{"id": 3, "name": "Rename"}]}})
def ActivateContext(choice): send("Clear", row(0, "Chose %(id)d %(context)d" % choice), "Finished")`;
    box.plugin("p", handlers, ALONE);
    const person = personAt(frontend, box);
    await person.find("p x", "Note");
    person.tab();
    await person.sees("Rename");
    person.goTo("Rename");
    await person.see(() => person.enter());
    expect(person.highlighted).toBe("Chose 7 3");
  });

  test("a plugin that completes is left to do so", async () => {
    const box = new Sandbox();
    const handlers = `def Search(q): send(row(0, "For " + q), "Finished")
def Complete(id): send({"Fill": "p whole"})
def Context(id): send({"Context": {"id": id, "options": [{"id": 0, "name": "Rename"}]}})`;
    box.plugin("p", handlers, ALONE);
    const person = personAt(frontend, box);
    await person.find("p x", "For p x");
    person.tab();
    await person.sees("For p whole");
    await person.wait();
    expect([person.text, person.names]).toEqual(["p whole", ["For p whole"]]);
  });
});

test("Forget is in the context menu of whatever was learnt", () =>
  forgetEach("the terminal launcher", async ({ person: { service, rows, highlight }, text }) => {
    expect(await service.choose(rows[highlight].id, "Forget it")).toEqual({ Fill: text });
  }));

test("history forget does the same, and the running service no longer offers it", () =>
  forgetEach("COSMIC", async ({ box, person, text, name }) => {
    expect((await box.run(["history", "forget", name])).stdout).toBe(`${name} is forgotten.\n`);
    person.service.send("Close");
    await person.find(text, name);
    const menu = await person.service.ask({ Context: person.rows[person.highlight].id }, { Search: text });
    expect(names(menu.Context?.options ?? [])).not.toContain("Forget it");
  }));
