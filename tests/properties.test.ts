/** Seeded property tests. */
import { describe, expect, test } from "bun:test";
import * as fc from "fast-check";
import { fillCommand } from "../src/formats/command-template.ts";
import { asList, asString, parseDesktopEntry, withoutOtherLanguages } from "../src/formats/desktop-entry.ts";
import { expandExec, programName } from "../src/formats/exec-line.ts";
import { parseCatalogue } from "../src/formats/gettext.ts";
import { compileRegex } from "../src/formats/regex.ts";
import { parseRon, ronString } from "../src/formats/ron.ts";
import { quoteWord, splitWords } from "../src/formats/shell-words.ts";
import { SourceError } from "../src/formats/source-error.ts";
import { decodeEvent, encodeRequest } from "../src/formats/wayland-wire.ts";
import { encodeLine, LineSplitter } from "../src/protocol/lines.ts";
import { compareRanked, rank } from "../src/ranking/rank.ts";
import { cleanUp, names, Sandbox } from "./support/sandbox.ts";

fc.configureGlobal({ seed: 20261220, numRuns: 500 });

const madeOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 30 });
const anyText = fc.string({ unit: "binary" });
const shellText = fc
  .oneof(madeOf(..."'\"\\$`;&|*(){} \n-é", "$OUTPUT", "${QUERY}"), anyText)
  .filter((text) => !text.includes("\0"));
const holds = (...property) => fc.assert(fc.property(...property));

/** Runs `parse`, which may fail only with an error of which `isLocated` holds. */
function parsesOrLocates(parse, isLocated) {
  try {
    parse();
    return true;
  } catch (error) {
    return isLocated(error);
  }
}

describe("parsers give a value or a located error", () => {
  test("RON", () => {
    const ronLike = madeOf(
      ..."()[]{},:\"'\\# \n-1.",
      "a",
      "r#",
      "Some",
      "/*",
      "*/",
      "//",
      "\\u{",
      "#![",
      "0x",
    );
    holds(fc.oneof(ronLike, anyText), (text) =>
      parsesOrLocates(
        () => parseRon(text),
        (error) => error instanceof SourceError && error.line <= text.split("\n").length && error.column >= 1,
      ),
    );
    holds(anyText, (text) => expect(parseRon(`(a: ${ronString(text)})`).value).toEqual({ a: text }));
  });

  test("RON as people write it", () => {
    const text = String.raw`#![enable(implicit_some)] /* a /* nested */ one */ Config(
      a: Some("\u{e9}\n\"") // the comma is missing
      r#b: r#"raw "\s"#, c: [None, -0x10, 1_000.5,], d: Name("x"), e: High, f: {"k": (1, 'c')}, g: (),
    )`;
    expect(parseRon(text).value).toEqual({
      a: 'é\n"',
      b: String.raw`raw "\s`,
      c: [null, -16, 1000.5],
      d: { Name: "x" },
      e: "High",
      f: { k: [1, "c"] },
      g: {},
    });
  });

  test("desktop entries", () => {
    const parse = (text) => parseDesktopEntry(withoutOtherLanguages(Buffer.from(text), ["de"]).toString());
    holds(
      fc.oneof(
        madeOf(...'[]=\n\\; %"', "Exec", "[de]", "[Desktop Entry]\n", "env ", "flatpak run "),
        anyText,
      ),
      (text) => {
        for (const raw of [text, ...[...parse(text).values()].flatMap((group) => [...group.values()])]) {
          const words = [
            ...asList(raw),
            programName(raw),
            ...expandExec(asString(raw), { name: "n", icon: "i", path: "p" }),
          ];
          expect(words.every((word) => typeof word === "string")).toBe(true);
        }
      },
    );
  });

  test("gettext", () => {
    const words = fc
      .array(fc.oneof(fc.nat(60), fc.nat(0xffffffff)))
      .map((rest) => Buffer.from(Uint32Array.of(0x950412de, ...rest).buffer));
    holds(
      fc.oneof(
        words,
        fc.uint8Array().map((bytes) => Buffer.from(bytes)),
      ),
      fc.string(),
      (bytes, original) =>
        parsesOrLocates(
          () => parseCatalogue(bytes)(original),
          (error) => /at byte \d+$/.test(error.message),
        ),
    );
  });

  test("shell words", () => {
    holds(fc.oneof(shellText, anyText), (text) => Array.isArray(splitWords(text)));
    holds(fc.array(shellText), (words) => expect(splitWords(words.map(quoteWord).join(" "))).toEqual(words));
  });

  test("Wayland", () => {
    const framed = fc
      .array(fc.oneof(fc.nat(12), fc.nat(0xffffffff)), { maxLength: 8 })
      .map((values) => encodeRequest(1, 0, values));
    holds(
      fc.oneof(
        framed,
        fc.uint8Array().map((bytes) => Buffer.from(bytes)),
      ),
      fc.array(fc.constantFrom("uint", "string", "uints")),
      (bytes, reads) =>
        parsesOrLocates(
          () => reads.map((read) => decodeEvent(bytes)?.[read]()),
          (error) => /at byte \d+$/.test(error.message),
        ),
    );
    holds(anyText, fc.nat(), (text, number) => {
      const event = decodeEvent(encodeRequest(7, 3, [text, number]));
      expect([event.object, event.opcode, event.string(), event.uint()]).toEqual([7, 3, text, number]);
    });
  });
});

test("a regex means the same whichever engine takes it", () => {
  holds(madeOf(..."ab^$|() ", "\\s", ".*", ")+", "[-a(0-9]"), madeOf(..."ab "), (pattern, text) => {
    // The flag changes nothing for one line, but sends the pattern to re2js.
    const matches = (prefix) =>
      parsesOrLocates(
        () => compileRegex(prefix + pattern),
        () => false,
      ) && compileRegex(prefix + pattern)(text)?.[0];
    expect(matches("")).toBe(matches("(?s)"));
  });
});

test("line framing does not depend on where chunks break", () => {
  const bytes = fc.array(
    fc.constantFrom(10, 13, 97, 0xc3, 0xa9, 0xef, 0xbb, 0xbf, 0xf0, 0x9f, 0x9a, 0x80, 0xff),
    { maxLength: 60, size: "max" },
  );
  holds(bytes, fc.array(fc.nat(60)), (all, cuts) => {
    const linesWith = (edges) => {
      const splitter = new LineSplitter(12);
      const chunks = edges.map((edge, at) => Uint8Array.from(all.slice(edge, edges[at + 1])));
      return [...chunks.flatMap((chunk) => [...splitter.push(chunk)]), ...splitter.end()];
    };
    expect(linesWith([0, ...cuts.toSorted((a, b) => a - b)])).toEqual(linesWith([0]));
  });
});

test("an encoded line is one line, and holds no half surrogate pair", () => {
  holds(madeOf("\ud83d", "\ude80", "\\ud83d", "\n", "a"), (text) => {
    const line = encodeLine({ Fill: text });
    expect([line.indexOf("\n"), JSON.parse(line).Fill]).toEqual([line.length - 1, text.toWellFormed()]);
  });
});

test("ranking is a total order, whatever the order of the input", () => {
  const name = fc.string({ unit: fc.constantFrom(..."aAbé -"), minLength: 1, maxLength: 6 });
  const ranked = (text, all, limit = 99) =>
    rank(
      text,
      [{ rows: all.map((each) => ({ name: each })), order: "match", priority: 0, leads: false }],
      limit,
      { hidden: new Set() },
    );
  holds(name, fc.uniqueArray(name, { maxLength: 20 }), (text, all) => {
    const list = ranked(text, all);
    const order = (entries) => names(entries.map(({ row }) => row));
    expect(order(ranked(text, all.toReversed()))).toEqual(order(list));
    expect(order(ranked(text, all, 3))).toEqual(order(list).slice(0, 3));
    for (const [i, a] of list.entries())
      for (const [j, b] of list.entries())
        expect(Math.sign(compareRanked(a, b)) + 0).toBe(Math.sign(i - j) + 0);
  });
});

test("a template value arrives as one unchanged argument, also through a real shell", () => {
  const value = shellText.filter((text) => text !== "");
  holds(
    value,
    fc.constantFrom("$OUTPUT", "'$OUTPUT'", '"${OUTPUT}"', "${QUERY:-$OUTPUT}"),
    (OUTPUT, word) => {
      expect(fillCommand(`run ${word} end`, { OUTPUT }).argv).toEqual(["run", OUTPUT, "end"]);
    },
  );
  const throughShell = fc.property(
    value,
    fc.constantFrom("$OUTPUT", "'$OUTPUT'", '"$OUTPUT"'),
    (OUTPUT, word) => {
      const { argv, env } = fillCommand(`/bin/sh -c ${quoteWord(`printf '<%s>' ${word}`)}`, { OUTPUT });
      expect(Bun.spawnSync(argv, { env }).stdout.toString()).toBe(`<${OUTPUT}>`);
    },
  );
  fc.assert(throughShell, { numRuns: 150 });
});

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
