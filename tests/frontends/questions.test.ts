/** A question stands where the highlight is, and only a deliberate key answers it. */
import { describe, expect, test } from "bun:test";
import { FRONTENDS, personAt } from "../support/person.ts";
import { eventually, Sandbox, which } from "../support/sandbox.ts";

const SCRIPTS = ".local/share/pop-launcher/scripts";

/**
 * Each sets up three rows that ask before they act. It gives the text that lists them, and a function that
 * tells what has been done.
 */
const ASKERS = {
  "a script"(box) {
    box.stub("deed");
    for (const name of ["a", "b", "c"])
      box.write(`${SCRIPTS}/${name}.sh`, `# name: Wipe ${name}\n# confirm: yes\ndeed ${name}\n`);
    return { text: "wipe", done: () => box.calls("deed").flat(), third: "c" };
  },
  kill(box) {
    const name = `zq${crypto.randomUUID().slice(0, 8)}`;
    const children = ["a", "b", "c"].map((end) =>
      box.spawn([box.link(`${box.bin}/${name}${end}`, which("sleep")), "60"], { detached: true }),
    );
    const done = () => children.flatMap(({ signalCode }) => signalCode ?? []);
    return { text: `kill ${name}`, done, third: "SIGTERM" };
  },
  "a plugin"(box) {
    box.stub("deed");
    box.plugin(
      "p",
      `chosen = None
def Search(q): send(*[row(at, name) for at, name in enumerate("abc")], "Finished")
def Activate(id):
    global chosen
    if chosen: return subprocess.run(["deed", ["yes", "no", "all"][id] + " " + chosen])
    chosen = "abc"[id]
    send("Clear", row(0, "Yes"), row(1, "No"), row(2, "All"), "Finished")`,
      'query: (regex: "^p ", isolate: true, no_sort: true)',
    );
    return { text: "p x", done: () => box.calls("deed").flat(), third: "yes c" };
  },
};

async function onThirdRow(frontend, asker) {
  const box = new Sandbox();
  const rows = ASKERS[asker](box);
  const person = personAt(frontend, box);
  await person.type(rows.text);
  await eventually(() => person.rows.length >= 3);
  person.goTo(person.names[2]);
  return { person, ...rows };
}

describe.each(FRONTENDS)("under %s", (frontend) => {
  test.each(Object.keys(ASKERS))("the question of %s outlasts a bouncing and a held Enter", async (asker) => {
    const { person, done, third } = await onThirdRow(frontend, asker);
    // The second is sent before the question is drawn, the third after.
    await person.see(() => [person.enter(), person.enter()]);
    const question = person.highlighted;
    await person.holdEnter();
    await person.read();
    expect([done(), person.highlighted, person.closings]).toEqual([[], question, 0]);
    person.enter();
    await eventually(() => expect(done()).toEqual([third]));
  });

  test("Down and Enter cancel", async () => {
    const { person, done } = await onThirdRow(frontend, "kill");
    await person.see(() => person.enter());
    person.move(1);
    expect(person.highlighted).toBe("Cancel");
    person.enter();
    await eventually(() => person.closings === 1);
    expect(done()).toEqual([]);
  });

  test("Enter BIOS is not confirmed by a key that is held, or drummed on", async () => {
    const box = new Sandbox();
    box.stub("systemctl");
    const person = personAt(frontend, box);
    await person.find("enter bios", "Enter BIOS");
    await person.holdEnter();
    for (let presses = 0; presses < 3; presses++) await person.wait().then(() => person.enter());
    await person.wait();
    expect([person.names.at(-1), box.calls("systemctl")]).toEqual(["Cancel", []]);
  });

  test("an error stands under the highlight, where Enter does nothing", async () => {
    const box = new Sandbox();
    for (const name of ["A", "B", "C", "D"])
      box.app(name, { Name: `Zebra ${name}`, Path: "/no/such/folder" });
    const person = personAt(frontend, box);
    await person.find("zebra", "Zebra C");
    await person.see(() => person.enter());
    expect(person.highlighted).toContain("/no/such/folder");
    await person.read();
    person.enter();
    await person.wait();
    expect([person.lists, person.launched, person.closings]).toEqual([2, [], 0]);
  });

  test("a bouncing Enter starts a program once", async () => {
    const box = new Sandbox();
    box.app("zebra", "Zebra");
    const person = personAt(frontend, box);
    await person.find("zebra", "Zebra");
    person.enter();
    person.enter();
    await eventually(() => person.launched.length > 0);
    await person.wait();
    expect(person.launched).toEqual(["zebra.desktop"]);
  });
});

test.each(["COSMIC", "Onagre"])("under %s, a plugin's rows above its submenu lead back", async (frontend) => {
  const { person, done } = await onThirdRow(frontend, "a plugin");
  expect(await person.see(() => person.enter())).toEqual(["a", "b", "Yes", "No", "All"]);
  person.goTo("a");
  expect(await person.see(() => person.enter())).toEqual(["a", "b", "c"]);
  expect(done()).toEqual([]);
});

describe("a plugin's row", () => {
  async function pressing(handler) {
    const box = new Sandbox();
    const handlers = `def Search(q): send(row(0, "Next"), "Finished")\ndef Activate(id): ${handler}`;
    const plugin = box.plugin("p", handlers, 'query: (regex: "^p ", isolate: true)');
    const person = personAt("Pop Shell", box);
    await person.find("p x", "Next");
    return { person, activations: () => plugin.requests().filter((request) => "Activate" in request).length };
  }

  test("that leaves the launcher as it is can be pressed again and again", async () => {
    const { person, activations } = await pressing("pass");
    for (let presses = 0; presses < 5; presses++) await person.wait().then(() => person.enter());
    await eventually(() => activations() === 5);
  });

  test.each([
    ["pressed twice", (person) => [person.enter(), person.enter()], 0.4],
    ["held", (person) => person.holdEnter(1200), 1.6],
  ])("whose question is slow to come is activated once by a key that is %s", async (_how, press, seconds) => {
    const { person, activations } = await pressing(
      `time.sleep(${seconds}); send("Clear", row(0, "Sure?"), "Finished")`,
    );
    await press(person);
    await person.sees("Sure?");
    await person.read();
    expect(activations()).toBe(1);
  });
});

test("under an older COSMIC, a question finds the highlight that typing left behind", async () => {
  const { person, text, done, third } = await onThirdRow("COSMIC", "a script");
  await person.typeInOldRelease(`${text} `);
  await person.see(() => person.enter());
  await person.read();
  person.enter();
  await eventually(() => expect(done()).toEqual([third]));
});

test("under COSMIC, a double click answers nothing, and leaves the highlighted row as it was", async () => {
  const { person, done } = await onThirdRow("COSMIC", "a script");
  person.goTo("Wipe a");
  await person.see(() => [person.click("Wipe c"), person.click("Wipe c")]);
  await person.wait();
  expect([person.highlighted, person.names.at(-1), done()]).toEqual(["Wipe a", "Cancel", []]);
});

test("under COSMIC, a click above the highlight does not put Force quit under it", async () => {
  const { person, done } = await onThirdRow("COSMIC", "kill");
  const third = person.highlighted;
  await person.see(() => person.click(person.names[0]));
  expect(person.names.slice(1)).toEqual(["Cancel", third, expect.stringContaining("KILL")]);
  person.move(1);
  person.enter();
  await eventually(() => expect(done()).toEqual(["SIGKILL"]));
});

test("under COSMIC, a second question takes the place of the first", async () => {
  const { person } = await onThirdRow("COSMIC", "kill");
  const [first, , third] = person.names;
  person.goTo(first);
  await person.see(() => person.click(third));
  expect(await person.see(() => person.enter())).toEqual([
    `End ${first}`,
    "Cancel",
    third,
    `Force quit ${first} (KILL)`,
  ]);
});

test.each([2, 3])("under Pop Shell, Ctrl+%i ends nothing, however often it is pressed", async (digit) => {
  const box = new Sandbox();
  const { text, done } = ASKERS.kill(box);
  const person = personAt("Pop Shell", box);
  await person.type(text);
  person.ctrl(digit);
  for (let presses = 0; presses < 2; presses++) await person.read().then(() => person.ctrl(digit));
  await person.wait();
  expect(done()).toEqual([]);
});

test("under Pop Shell, the third row keeps its place, and Force quit can be chosen below it", async () => {
  const { person, done } = await onThirdRow("Pop Shell", "kill");
  const third = person.highlighted;
  expect(await person.see(() => person.ctrl(3))).toEqual([
    `End ${third}`,
    "Cancel",
    third,
    `Force quit ${third} (KILL)`,
  ]);
  person.ctrl(4);
  await eventually(() => expect(done()).toEqual(["SIGKILL"]));
});

test("under Onagre, Enter does not answer a question that it hides", async () => {
  const box = new Sandbox();
  box.stub("deed");
  box.write(`${SCRIPTS}/wipe.sh`, "# name: Wipe website\n# confirm: yes\ndeed\n");
  const person = personAt("Onagre", box);
  await person.find("wipe web", "Wipe website");
  await person.see(() => person.enter());
  await person.read();
  await person.see(() => person.enter());
  expect([person.names, box.calls("deed")]).toEqual([
    ["Wipe website", expect.stringContaining("Wipe website"), "Cancel"],
    [],
  ]);
});

test("under Onagre, a text from its history asks its question and does not answer it", async () => {
  const box = new Sandbox();
  const { text, done } = ASKERS["a script"](box);
  const person = personAt("Onagre", box);
  person.replay(text);
  await person.sees("Cancel");
  await person.wait();
  expect([person.lists, done()]).toEqual([2, []]);
});

test("another client gets the question as its first row, and may answer at once", async () => {
  const box = new Sandbox();
  const { text, done } = ASKERS["a script"](box);
  const service = box.start();
  await service.search(text);
  const { Update: question } = await service.ask({ Activate: 2 }, { Activate: 0 });
  expect(question.map(({ name }) => name)).toEqual([expect.stringContaining("Wipe c"), "Cancel"]);
  await eventually(() => expect(done()).toEqual(["c"]));
});
