/** A seeded person types, moves and presses Enter at random times, beside slow plugins. */
import { expect, test } from "bun:test";
import { FRONTENDS, personAt } from "../support/person.ts";
import { eventually, Sandbox } from "../support/sandbox.ts";
import { seeded } from "../support/seeded.ts";

/** Another can be given as `SEED=7 bun test …`. */
const SEED = Number(process.env.SEED ?? 20261224);
const ROUNDS = 12;
const PAUSES_MS = [0, 0, 10, 40, 80, 150, 300];
const WORDS = (
  "amber birch cedar delta ember fjord grove heath inlet jetty knoll ledge marsh north oasis plain quarry " +
  "ridge slope tundra upland valley wharf yard"
).split(" ");

/** Each row starts a desktop entry of its own name. The slower a plugin is, the higher its rows would rank. */
const PLUGINS = [
  ["prompt", 0, "Low", ""],
  ["slow", 0.12, "Default", ", window=[1, at], description=name"],
  ["late", 0.4, "High", ""],
];

function setUp() {
  const box = new Sandbox();
  for (const [at, word] of WORDS.entries())
    for (const end of ["a", "b", "c"].slice(at % 3)) box.app(`${word} ${end}`, `${word} ${end}`);
  for (const [id, seconds, priority, more] of PLUGINS) {
    const source = `shown = []
def Search(q):
    time.sleep(${seconds})
    shown[:] = ["%s ${id} %d" % (q, at) for at in range(len(q) % 2 + ${seconds > 0 ? 1 : 0})]
    for at, name in enumerate(shown): send(row(at, name${more}))
    send("Finished")
def Activate(at): send({"DesktopEntry": {"path": "/%s.desktop" % shown[at], "gpu_preference": "Default"}})`;
    box.plugin(id, source, `query: (priority: ${priority})`);
  }
  return box;
}

test.each(FRONTENDS)("under %s, what runs is the row that the person chose", async (frontend) => {
  const random = seeded(SEED + FRONTENDS.indexOf(frontend));
  const pause = () => Bun.sleep(PAUSES_MS[random(PAUSES_MS.length)]);
  const person = personAt(frontend, setUp());
  const isCurrent = (name) => name?.startsWith(`${person.text} `) === true;
  const moved = [];
  person.lagMs = 5;
  person.onList = (before) => {
    if (isCurrent(before) && before !== person.highlighted) moved.push([before, person.highlighted]);
  };
  for (let round = 0; round < ROUNDS; round++) {
    // The first text is typed over while the plugins are still at it.
    for (const word of WORDS.slice(2 * round, 2 * round + 2).slice(random(2))) {
      person.setText(word);
      await pause();
    }
    await eventually(() => isCurrent(person.names[0]));
    for (let keys = random(4); keys > 0; keys--) {
      person.move(random(4) === 0 ? -1 : 1);
      await pause();
    }
    const chosen = person.highlighted;
    person.enter();
    await eventually(() => person.launched.length > round);
    expect([person.launched.at(-1), moved]).toEqual([`${chosen}.desktop`, []]);
  }
});
