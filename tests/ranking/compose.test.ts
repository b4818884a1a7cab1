/** The rules at the top of `compose.ts`: candidates in, names out. */
import { expect, test } from "bun:test";
import { compose } from "../../src/ranking/list/compose.ts";
import { fieldsOf } from "../../src/ranking/match/fields.ts";
import { Level } from "../../src/ranking/match/levels.ts";

const of =
  (kind) =>
  (name, more = {}) => ({ name, kind, key: name, ...more });
const [app, action, file, bookmark, place] = ["application", "action", "document", "bookmark", "place"].map(
  of,
);
const plugin = of(undefined);
const windowOf = (owner, name) => ({ name, kind: "window", owner });
const source = (rows, more = {}) => ({ rows, order: "match", priority: 1, role: "shares", ...more });
const numbered = (make, name, count) => Array.from({ length: count }, (_, at) => make(`${name} ${at + 1}`));
const UNUSED = { uses: 1, claim: 0, overshot: 0, forText: 0, isHabit: false, isLatest: false };

function listFor(text, rows, { learnt = {}, hidden = [], alias } = {}) {
  const sources = rows[0].rows ? rows : [source(rows)];
  const preferences = {
    hidden: new Set(hidden),
    alias,
    learnt: (key) => learnt[key] && { ...UNUSED, ...learnt[key] },
  };
  return compose(text, sources, preferences, 8).map(({ row }) => row.name);
}

const terminal = app("Terminal");
const konsole = app("Konsole", { fields: fieldsOf({ names: ["Konsole"], genericNames: ["Terminal"] }) });
const terms = file("Terms", { prior: 40 });
const inFolder = (name, folder) => file(name, { fields: fieldsOf({ names: [name], context: [folder] }) });

test.each([
  ["no guess beside a name", "ter", [app("Writer"), terminal], ["Terminal"]],
  ["a guess where nothing is named", "riter", [app("Writer"), terminal], ["Writer"]],
  [
    "no weak description beside a name",
    "cont",
    [app("Mouse", { keywords: ["control"] }), app("Contacts")],
    ["Contacts"],
  ],
  [
    "one row for one target",
    "trash",
    [file("Trash can", { target: "trash:" }), place("Trash", { target: "trash:" })],
    ["Trash"],
  ],
  ["a few letters of a kind of application", "ter", [terms, konsole], ["Konsole", "Terms"]],
  ["a whole word, though it begins a kind", "term", [konsole, file("Term 2")], ["Term 2", "Konsole"]],
  [
    "a few letters of a mere keyword",
    "ter",
    [app("Yazi", { keywords: ["terminal"] }), file("Terms")],
    ["Terms", "Yazi"],
  ],
  ["a place, though its letters begin a kind", "ter", [konsole, place("Terra")], ["Terra"]],
  ["the prior, among names", "di", [app("Dia"), app("Discord", { prior: 25 })], ["Discord", "Dia"]],
  ["a whole name, whatever the prior", "dia", [app("Dial", { prior: 120 }), app("Dia")], ["Dia", "Dial"]],
  [
    "an application for a few letters",
    "pas",
    [file("Passport", { prior: 30 }), app("Passwords")],
    ["Passwords", "Passport"],
  ],
  [
    "a named file before a described application",
    "todo",
    [app("Calendar", { keywords: ["todo"] }), file("todo")],
    ["todo", "Calendar"],
  ],
  [
    "a folder narrows a name down",
    "bakery ledger",
    [inFolder("Ledger", "Bakery"), inFolder("Ledger copy", "Dental"), inFolder("Bread", "Bakery")],
    ["Ledger"],
  ],
  [
    "guesses below a command that nothing else explains",
    "open fierfox",
    [app("Open Firefox"), plugin("Run it", { kind: "command", matched: Level.command })],
    ["Run it", "Open Firefox"],
  ],
  [
    "a certain row first",
    "ls",
    [app("ls"), plugin("Run ls", { kind: "command", matched: Level.certain })],
    ["Run ls", "ls"],
  ],
  ["a window before its application", "term", [terminal, windowOf(terminal, "~/src")], ["~/src", "Terminal"]],
  [
    "no action first on two letters",
    "su",
    [action("Suspend", { prior: 20 }), app("Sudoku")],
    ["Sudoku", "Suspend"],
  ],
  ["nor alone", "su", [action("Suspend")], []],
  ["nor on two of another alphabet", "жд", [action("Ждущий режим")], []],
  ["but on one Chinese character", "挂", [action("挂起")], ["挂起"]],
  ["but on three", "sus", [action("Suspend")], ["Suspend"]],
  [
    "three places for each kind of own thing",
    "fire",
    [...numbered(file, "Fire", 6), bookmark("Fireplaces"), app("Firefox")],
    ["Firefox", "Fire 1", "Fire 2", "Fire 3", "Fireplaces"],
  ],
  [
    "a place for the application on a full list",
    "terminal",
    [terminal, ...numbered((name) => windowOf(terminal, name), "shell", 9)],
    [...numbered(String, "shell", 7), "Terminal"],
  ],
])("%s", (_rule, text, rows, names) => expect(listFor(text, rows)).toEqual(names));

test("an alias, then a plugin whose prefix was typed, then priority", () => {
  const sources = [
    source([app("Zed"), app("Other")]),
    source([plugin("Zed, high")], { priority: 2 }),
    source([plugin("Led")], { role: "leads", order: "keep", priority: 0 }),
  ];
  expect(listFor("zed", sources, { alias: "other" })).toEqual(["Other", "Led", "Zed, high", "Zed"]);
});

test("an alias for the empty name is an alias for no row", () => {
  expect(listFor("zed", [app("Zed"), app("Other"), plugin("Third")], { alias: "" })).toEqual(["Zed"]);
});

test("a keyword's list stands below the names that the text starts", () => {
  const sources = [
    source([app("Video Clips"), app("Clipper")]),
    source([plugin("Copied last"), plugin("Copied before")], { role: "keyword", order: "keep", terms: "" }),
  ];
  expect(listFor("clip", sources)).toEqual(["Clipper", "Copied last", "Copied before", "Video Clips"]);
});

test("a source that keeps its order never has a row above its earlier ones", () => {
  const kept = source([plugin("Unrelated"), plugin("Zed")], { order: "keep" });
  expect(listFor("zed", [kept, source([app("Zed Editor")])])).toEqual(["Zed Editor", "Unrelated", "Zed"]);
});

test("history is a term of the score, for every kind", () => {
  const rows = [app("Dia", { prior: 90 }), file("Diary"), action("Dim")];
  expect(listFor("d", rows, { learnt: { Diary: { claim: 1 } } })[0]).toBe("Diary");
  expect(listFor("d", rows, { learnt: { Dim: { claim: 1 } } })[0]).toBe("Dim");
  expect(listFor("dia", rows, { learnt: { Diary: { claim: 9 } } })[0]).toBe("Dia");
  expect(listFor("dia", rows, { learnt: { Diary: { claim: 2, forText: 1.6, isHabit: true } } })[0]).toBe(
    "Diary",
  );
});

test("a hidden row does not stop the guesses", () => {
  expect(listFor("ter", [app("Writer"), terminal], { hidden: ["Terminal"] })).toEqual(["Writer"]);
});
