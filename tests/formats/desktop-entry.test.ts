import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { parseDesktopEntry } from "../../src/formats/desktop-entry.ts";

/** The syntax, stated plainly and slowly. */
function byRegex(text) {
  const groups = {};
  let group;
  for (const line of text.split("\n")) {
    const name = /^[ \t]*\[([^\]]+)\]/.exec(line)?.[1];
    const [, key, language = "", value] = /^[ \t]*([\w-]+)(\[[^\]]*\])?[ \t]*=(.*)/.exec(line) ?? [];
    if (name) group = groups[name] ??= {};
    else if (group && key) group[key + language.replace(/\.[^@\]]*/, "")] = value.trim();
  }
  return groups;
}

test("lines are read as the syntax says, however they are spaced", () => {
  const pieces = [
    "[A]",
    "[B]",
    "Name",
    "k",
    "[de]",
    "[sr.UTF-8@latin]",
    "=",
    " ",
    "\t",
    "#",
    "é",
    "\n",
    "\n",
    "\nk=",
  ];
  const property = fc.property(fc.string({ unit: fc.constantFrom(...pieces), size: "medium" }), (text) => {
    const groups = Array.from(parseDesktopEntry(text), ([name, group]) => [
      name,
      Object.fromEntries(group.keys().map((key) => [key, group.get(key)])),
    ]);
    expect(Object.fromEntries(groups)).toEqual(byRegex(text));
  });
  fc.assert(property, { seed: 20261220, numRuns: 2000 });
});
